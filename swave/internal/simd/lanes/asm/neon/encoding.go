package neon

import (
	"fmt"
	"strings"

	"github.com/mmcloughlin/avo/ir"
)

// operation is a vector instruction that this package encodes, since Go's assembler lacks most.
type operation struct {
	// word has zeros for the registers.
	word uint32
	// syntax is what a disassembler prints; a test in package lanes compares the two.
	syntax string
}

const (
	twoDoubles   = " v%d.2d, v%d.2d"
	threeDoubles = " v%d.2d, v%d.2d, v%d.2d"
	threeBytes   = " v%d.16b, v%d.16b, v%d.16b"
)

var (
	fadd  = operation{0x4e60d400, "fadd" + threeDoubles}
	fsub  = operation{0x4ee0d400, "fsub" + threeDoubles}
	fmul  = operation{0x6e60dc00, "fmul" + threeDoubles}
	fdiv  = operation{0x6e60fc00, "fdiv" + threeDoubles}
	fmla  = operation{0x4e60cc00, "fmla" + threeDoubles}
	fmls  = operation{0x4ee0cc00, "fmls" + threeDoubles}
	fmin  = operation{0x4ee0f400, "fmin" + threeDoubles}
	fmax  = operation{0x4e60f400, "fmax" + threeDoubles}
	fcmeq = operation{0x4e60e400, "fcmeq" + threeDoubles}
	fcmge = operation{0x6e60e400, "fcmge" + threeDoubles}
	fcmgt = operation{0x6ee0e400, "fcmgt" + threeDoubles}
	fsqrt = operation{0x6ee1f800, "fsqrt" + twoDoubles}
	fneg  = operation{0x6ee0f800, "fneg" + twoDoubles}

	and = operation{0x4e201c00, "and" + threeBytes}
	bic = operation{0x4e601c00, "bic" + threeBytes}
	orr = operation{0x4ea01c00, "orr" + threeBytes}
	eor = operation{0x6e201c00, "eor" + threeBytes}
	bsl = operation{0x6e601c00, "bsl" + threeBytes}
	mvn = operation{0x6e205800, "mvn v%d.16b, v%d.16b"}

	add          = operation{0x4ee08400, "add" + threeDoubles}
	sub          = operation{0x6ee08400, "sub" + threeDoubles}
	isNegative   = operation{0x4ee0a800, "cmlt" + twoDoubles + ", #0"}
	xtn          = operation{0x0ea12800, "xtn v%d.2s, v%d.2d"}
	umull        = operation{0x2ea0c000, "umull v%d.2d, v%d.2s, v%d.2s"}
	umullByFirst = operation{0x2f80a000, "umull v%d.2d, v%d.2s, v%d.s[0]"}
)

// shl and ushr shift by 0 < n < 64.
func shl(n uint32) operation {
	return operation{0x4f005400 | (64+n)<<16, "shl" + twoDoubles + fmt.Sprint(", #", n)}
}

func ushr(n uint32) operation {
	return operation{0x6f000400 | (128-n)<<16, "ushr" + twoDoubles + fmt.Sprint(", #", n)}
}

// instruction is a label, a branch to a target, an encoded word or a line of Go assembly.
type instruction struct {
	label, target  string
	word           uint32
	format         string
	registers      []*register
	isLoad, isCopy bool
}

// encode adds an operation; the destination comes first.
func (t *translator) encode(op operation, registers ...*register) {
	t.code = append(t.code, instruction{word: op.word, format: op.syntax, registers: registers})
}

// apply returns the result of an operation in a new register.
func (t *translator) apply(op operation, sources ...*register) *register {
	result := t.newVector()
	t.encode(op, append([]*register{result}, sources...)...)
	return result
}

func (in instruction) text() string {
	numbers := make([]any, len(in.registers))
	for i, r := range in.registers {
		numbers[i] = r.number
	}
	text := fmt.Sprintf(in.format, numbers...)
	if in.word == 0 {
		return strings.TrimSpace(text + " " + in.target)
	}
	word := in.word
	for i, r := range in.registers {
		word |= uint32(r.number) << [...]int{0, 5, 16}[i]
	}
	return fmt.Sprintf("WORD $0x%08x // %s", word, text)
}

// nodes hands allocated code to avo's printer.
func nodes(code []instruction) (printed []ir.Node) {
	for _, in := range code {
		switch {
		case in.label != "":
			printed = append(printed, ir.Label(in.label))
		case in.isCopy && in.registers[0].number == in.registers[1].number:
		default:
			printed = append(printed, &ir.Instruction{Opcode: in.text()})
		}
	}
	return printed
}
