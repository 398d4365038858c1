package neon

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
)

var (
	branches = map[string]string{
		"JMP": "B", "JZ": "BEQ", "JNZ": "BNE", "JNE": "BNE", "JL": "BLT", "JB": "BLO", "JAE": "BHS",
	}
	integerArithmetic = map[string]string{
		"ADDQ": "ADD", "SUBQ": "SUB", "IMULQ": "MUL", "SHLQ": "LSL",
	}
	integerMoves = map[string]string{"MOVQ": "MOVD", "MOVB": "MOVB", "MOVLQSX": "MOVW"}
)

// scalar translates an instruction on integers or a branch, and reports whether it knew how.
func (t *translator) scalar(opcode string, o []operand.Op) bool {
	switch {
	case branches[opcode] != "":
		t.code = append(t.code, instruction{format: branches[opcode], target: o[0].Asm()})
		t.endBlock()
	case integerArithmetic[opcode] != "" && operand.IsRegister(o[1]):
		source, registers := t.integerSource(o[0])
		t.emit(integerArithmetic[opcode]+" "+source+", R%d", append(registers, t.named(o[1]))...)
	case integerMoves[opcode] != "":
		source, from := t.place(o[0])
		destination, to := t.place(o[1])
		t.emit(integerMoves[opcode]+" "+source+", "+destination, append(from, to...)...)
	case opcode == "LEAQ":
		t.emit("MOVD R%d, R%d", t.address(o[0].(operand.Mem)), t.named(o[1]))
	case opcode == "PREFETCHT0":
		t.emit("PRFM (R%d), PLDL1KEEP", t.address(o[0].(operand.Mem)))
	case opcode == "SETNE":
		t.emit("CSET NE, R%d", t.named(o[0]))
	case opcode == "RET":
		t.emit("RET")
	default:
		t.flagsSet = t.condition(opcode, o)
		return t.flagsSet
	}
	return true
}

// condition translates the instructions that a branch may follow.
func (t *translator) condition(opcode string, o []operand.Op) bool {
	switch opcode {
	case "DECQ":
		t.emit("SUBS $1, R%d", t.named(o[0]))
	case "TESTQ":
		t.emit("TST R%d, R%d", t.named(o[0]), t.named(o[1]))
	case "CMPQ":
		second, registers := t.integerSource(o[1])
		t.emit("CMP "+second+", R%d", append(registers, t.integer("MOVD", o[0]))...)
	case "CMPL":
		second, registers := t.integerSource(o[1])
		t.emit("CMPW "+second+", R%d", append(registers, t.integer("MOVW", o[0]))...)
	case "VTESTPD":
		both := t.apply(and, t.source(o[0]), t.source(o[1]))
		low := t.newInteger()
		high := t.newInteger()
		t.emit("VMOV V%d.D[0], R%d", both, low)
		t.emit("VMOV V%d.D[1], R%d", both, high)
		t.emit("ORR R%d, R%d", high, low)
		t.emit("TST $0x8000000000000000, R%d", low)
	default:
		return false
	}
	return true
}

// integer returns a register with the operand's value.
func (t *translator) integer(move string, op operand.Op) *register {
	if operand.IsRegister(op) {
		return t.named(op)
	}
	value := t.newInteger()
	source, registers := t.place(op)
	t.emit(move+" "+source+", R%d", append(registers, value)...)
	return value
}

// integerSource spells an operand of arithmetic, which cannot be in memory.
func (t *translator) integerSource(op operand.Op) (string, []*register) {
	if operand.IsMem(op) {
		return "R%d", []*register{t.integer("MOVD", op)}
	}
	return t.place(op)
}

// place spells an integer register, an immediate, an argument or a place in memory.
func (t *translator) place(op operand.Op) (string, []*register) {
	m, inMemory := op.(operand.Mem)
	switch {
	case operand.IsRegister(op):
		return "R%d", []*register{t.named(op)}
	case !inMemory || m.Symbol.Name != "":
		return op.Asm(), nil
	}
	offset := m.Disp
	m.Disp = 0
	return fmt.Sprint(offset) + "(R%d)", []*register{t.address(m)}
}

// address returns a register that points to m.
func (t *translator) address(m operand.Mem) *register {
	address := t.named(m.Base)
	if m.Index != nil {
		sum := t.newInteger()
		shift := bits.TrailingZeros8(m.Scale)
		t.emit("ADD R%d<<"+fmt.Sprint(shift)+", R%d, R%d", t.named(m.Index), address, sum)
		address = sum
	}
	if m.Disp != 0 {
		sum := t.newInteger()
		t.emit("ADD $"+fmt.Sprint(m.Disp)+", R%d, R%d", address, sum)
		address = sum
	}
	return address
}
