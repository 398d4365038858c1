package x86

// form says where an instruction takes its operands, and where it leaves its result.
type form int

const (
	twoSources form = iota
	oneSource
	// shift takes its source from a register, and has a digit of its opcode in the result's place.
	shift
	// inPlace overwrites the first of three sources.
	inPlace
	// fused is a·b + c with any signs. It can overwrite any of the three.
	fused
	// blend has a third source in its immediate byte.
	blend
)

type instruction struct {
	// table and code are the opcode's map and byte.
	table, code byte
	form        form
	digit       byte

	commutes, hasImmediate bool
	// convertsMask selects the prefix F3 in the place of 66.
	convertsMask bool
	// makesMask says that AVX-512 leaves the result in a mask register.
	makesMask bool
	// busy is how long the divider takes, counted in other instructions.
	busy int
}

// instructions has those that the kernels of package lanes use.
var instructions = map[string]*instruction{
	"VADDPD":    {table: 1, code: 0x58, commutes: true},
	"VMULPD":    {table: 1, code: 0x59, commutes: true},
	"VSUBPD":    {table: 1, code: 0x5c},
	"VMINPD":    {table: 1, code: 0x5d},
	"VMAXPD":    {table: 1, code: 0x5f},
	"VSCALEFPD": {table: 2, code: 0x2c},
	"VDIVPD":    {table: 1, code: 0x5e, busy: 12},
	"VSQRTPD":   {table: 1, code: 0x51, form: oneSource, busy: 20},

	"VFMADD":  {table: 2, code: 0x98, form: fused},
	"VFMSUB":  {table: 2, code: 0x9a, form: fused},
	"VFNMADD": {table: 2, code: 0x9c, form: fused},

	"VANDPD":      {table: 1, code: 0x54, commutes: true},
	"VORPD":       {table: 1, code: 0x56, commutes: true},
	"VXORPD":      {table: 1, code: 0x57, commutes: true},
	"VXORPD.MASK": {table: 1, code: 0x57, form: inPlace},
	"VPTERNLOGQ":  {table: 3, code: 0x25, form: inPlace, hasImmediate: true},
	"VPADDQ":      {table: 1, code: 0xd4, commutes: true},
	"VPSUBQ":      {table: 1, code: 0xfb},
	"VPSLLQ":      {table: 1, code: 0x73, form: shift, digit: 6, hasImmediate: true},
	"VPSRLQ":      {table: 1, code: 0x73, form: shift, digit: 2, hasImmediate: true},

	"VCMPPD":     {table: 1, code: 0xc2, makesMask: true, hasImmediate: true},
	"VFPCLASSPD": {table: 3, code: 0x66, form: oneSource, makesMask: true, hasImmediate: true},
	"VPTESTMQ":   {table: 2, code: 0x27, makesMask: true},
	"VPMOVQ2M":   {table: 2, code: 0x39, form: oneSource, makesMask: true, convertsMask: true},
	"VPMOVM2Q":   {table: 2, code: 0x38, form: oneSource, convertsMask: true},
	"VBLENDMPD":  {table: 2, code: 0x65},
	"VBLENDVPD":  {table: 3, code: 0x4b, form: blend, hasImmediate: true},
}

// The compiler adds these itself.
var (
	load      = &instruction{table: 1, code: 0x10}
	store     = &instruction{table: 1, code: 0x11}
	broadcast = &instruction{table: 2, code: 0x19}
	testSigns = &instruction{table: 2, code: 0x0f}
	testMask  = &instruction{}
)

// Added to a fused instruction's code, these choose the order of its operands.
const (
	order132 = 0x00
	order213 = 0x10
	order231 = 0x20
)
