package neon

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// constant returns the bits in each lane of an operand, if they are known.
func (t *translator) constant(op operand.Op) (bits uint64, known bool) {
	if m, inMemory := op.(operand.Mem); inMemory {
		bits, known = t.pool.patterns[m.Symbol.Name]
	} else {
		bits, known = t.known[t.named(op)]
	}
	return bits, known
}

// source returns a register with the operand's value, for reading only.
func (t *translator) source(op operand.Op) *register {
	if operand.IsRegister(op) {
		return t.named(op)
	}
	bits, isConstant := t.constant(op)
	if last, ok := t.known[t.lastConstant]; ok && isConstant && last == bits {
		return t.lastConstant
	}
	value := t.newVector()
	t.fill(value, op)
	t.lastConstant = value
	return value
}

// fill loads a constant afresh rather than copy it, which leaves the vector units to arithmetic.
func (t *translator) fill(to *register, from operand.Op) {
	if bits, known := t.constant(from); known {
		t.load("FMOVQ "+fmt.Sprint(t.pool.offset(bits))+"(R%d), F%d", t.poolBase, to)
		t.known[to] = bits
	} else if operand.IsMem(from) {
		place, registers := t.place(from)
		t.load("FMOVQ "+place+", F%d", append(registers, to)...)
	} else {
		t.copy(to, t.named(from))
	}
}

func (t *translator) copy(to, from *register) {
	t.code = append(t.code, instruction{
		format:    "VMOV V%d.B16, V%d.B16",
		registers: []*register{from, to},
		isCopy:    true,
	})
}

// assign makes a new register the value of one of avo's.
// That takes an instruction only if an earlier block knows the old register.
func (t *translator) assign(to operand.Op, value *register) {
	if old := t.written(to); old.block != t.block {
		t.copy(old, value)
		return
	}
	t.registers[to.(reg.Register).ID()] = value
}
