package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes/asm/neon"
)

const (
	rowBytes = 128
	rowShift = 7
)

// The kernels are written once for each width of vector. All give the same bits.
var vectorBytes, perRow int

func wide() bool { return vectorBytes == 64 }

// sideBySide turns a number of vectors that suits AVX2 into one for this width.
// NEON has twice the registers, of half the size.
func sideBySide(vectors int) int {
	if vectorBytes == neon.VectorBytes {
		return 2 * vectors
	}
	return min(vectors, perRow)
}

// suffix ends a kernel's name. AVX2 and NEON share theirs, so one Go file declares both.
func suffix() string {
	if wide() {
		return "AVX512"
	}
	return "Asm"
}

func kernel(name, signature string) { TEXT(name+suffix(), NOSPLIT, signature) }

// group is several vectors that go through the same instructions side by side, to hide latency.
// A group of one serves every member of a larger group.
type group []Op

func (g group) at(i int) Op { return g[i%len(g)] }

func registers(n int) group {
	g := make(group, n)
	for i := range g {
		g[i] = YMM()
		if wide() {
			g[i] = ZMM()
		}
	}
	return g
}

func zeros(n int) group {
	g := registers(n)
	each(VXORPD, g, g, g)
	return g
}

// memory is n consecutive vectors from m on.
func memory(m Mem, n int) group {
	g := make(group, n)
	for i := range g {
		g[i] = m.Offset(i * vectorBytes)
	}
	return g
}

func row(base reg.Register, index int) group {
	return memory(Mem{Base: base, Disp: index * rowBytes}, perRow)
}

// each emits an instruction for every member of its last operand, the destination.
func each(instruction func(...Op), operands ...group) {
	for i := range operands[len(operands)-1] {
		members := make([]Op, len(operands))
		for j, g := range operands {
			members[j] = g.at(i)
		}
		instruction(members...)
	}
}

// apply returns the result of an instruction in new registers.
// Operands are in Go's order: last first.
func apply(instruction func(...Op), operands ...group) group {
	size := 0
	for _, g := range operands {
		size = max(size, len(g))
	}
	result := registers(size)
	each(instruction, append(operands, result)...)
	return result
}

func load(g group) group      { return apply(VMOVUPD, g) }
func store(value, to group)   { each(VMOVUPD, value, to) }
func broadcast(m Mem) group   { return apply(VBROADCASTSD, group{m}) }
func immediate(n uint8) group { return group{U8(n)} }

func and(a, b group) group { return apply(VANDPD, b, a) }
func or(a, b group) group  { return apply(VORPD, b, a) }
func xor(a, b group) group { return apply(VXORPD, b, a) }
func add(a, b group) group { return apply(VADDPD, b, a) }
func sub(a, b group) group { return apply(VSUBPD, b, a) }
func mul(a, b group) group { return apply(VMULPD, b, a) }
func div(a, b group) group { return apply(VDIVPD, b, a) }

func shiftLeft(a group, n uint8) group  { return apply(VPSLLQ, immediate(n), a) }
func shiftRight(a group, n uint8) group { return apply(VPSRLQ, immediate(n), a) }

// choose takes yes where the sign bit of mask is set.
func choose(mask, yes, no group) group {
	return apply(func(o ...Op) {
		if !wide() {
			VBLENDVPD(o[0], o[1], o[2], o[3])
			return
		}
		bits := K()
		VPMOVQ2M(o[0], bits)
		VBLENDMPD(o[1], o[2], bits, o[3])
	}, mask, yes, no)
}

// testSigns clears the zero flag if a sign bit of the vector is set.
func testSigns(vector Op) {
	if !wide() {
		VTESTPD(vector, vector)
		return
	}
	bits := K()
	VPMOVQ2M(vector, bits)
	KORTESTB(bits, bits)
}

func addProduct(sum, a, b group)      { each(VFMADD231PD, b, a, sum) }
func subtractProduct(sum, a, b group) { each(VFNMADD231PD, b, a, sum) }

// timesPlus replaces p by p·x + c.
func timesPlus(p, x, c group) { each(VFMADD213PD, c, x, p) }

// Predicates of VCMPPD.
const (
	equal        = neon.Equal
	less         = neon.Less
	unordered    = neon.Unordered
	notLessEqual = neon.NotLessEqual
	notAtLeast   = neon.NotAtLeast
)

func compare(a group, predicate uint8, b group) group {
	if !wide() {
		return apply(VCMPPD, immediate(predicate), b, a)
	}
	return apply(func(o ...Op) {
		bits := K()
		VCMPPD(U8(predicate), o[0], o[1], bits)
		VPMOVM2Q(bits, o[2])
	}, b, a)
}

// where takes yes in the lanes in which the comparison holds.
func where(a group, predicate uint8, b, yes, no group) group {
	if !wide() {
		return choose(compare(a, predicate, b), yes, no)
	}
	return apply(func(o ...Op) {
		bits := K()
		VCMPPD(U8(predicate), o[0], o[1], bits)
		VBLENDMPD(o[2], o[3], bits, o[4])
	}, b, a, yes, no)
}

// nanWhereUnordered is x, but NaN in the lanes in which a or b is.
func nanWhereUnordered(a, b, x group) group {
	if !wide() {
		return or(x, compare(a, unordered, b))
	}
	return where(a, unordered, b, pattern(math.MaxUint64), x)
}

var pool = map[uint64]Mem{}

// pattern is a vector in memory with the given bits in every lane.
func pattern(bits uint64) group {
	if _, known := pool[bits]; !known {
		pool[bits] = GLOBL(fmt.Sprintf("c%016x", bits), RODATA|NOPTR)
		for i := range 8 {
			DATA(8*i, U64(bits))
		}
	}
	return group{pool[bits]}
}

func constant(x float64) group { return pattern(math.Float64bits(x)) }
func signBit() group           { return pattern(1 << 63) }
func abs(x group) group        { return and(x, pattern(1<<63-1)) }

// affine returns x·a + b in new registers.
func affine(x group, a, b float64) group {
	result := registers(len(x))
	store(constant(a), result)
	timesPlus(result, x, load(constant(b)))
	return result
}

// polynomial evaluates by Horner's rule; the constant term comes first.
func polynomial(x group, coefficients ...float64) group {
	last := len(coefficients) - 1
	p := affine(x, coefficients[last], coefficients[last-1])
	for i := last - 2; i >= 0; i-- {
		timesPlus(p, x, load(constant(coefficients[i])))
	}
	return p
}

func base(name string) reg.Register    { return Load(Param(name).Base(), GP64()) }
func length(name string) reg.Register  { return Load(Param(name).Len(), GP64()) }
func integer(name string) reg.Register { return Load(Param(name), GP64()) }

func copyOf(from Op) reg.Register {
	to := GP64()
	MOVQ(from, to)
	return to
}

// repeat emits a loop that runs count > 0 times and counts the register down.
func repeat(label string, count reg.Register, body func()) {
	Label(label)
	body()
	DECQ(count)
	JNZ(LabelRef(label))
}

// rowAt returns the row of a field whose number is the int32 at index.
func rowAt(field reg.Register, index Mem) group {
	address := GP64()
	MOVLQSX(index, address)
	SHLQ(U8(rowShift), address)
	ADDQ(field, address)
	return row(address, 0)
}

func finish() {
	VZEROUPPER()
	RET()
}
