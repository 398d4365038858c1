package neon

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
)

// The predicates of VCMPPD that have a translation.
const (
	Equal        = 0x00
	Less         = 0x11
	Unordered    = 0x03
	NotLessEqual = 0x16
	NotAtLeast   = 0x19
)

var (
	binary = map[string]operation{
		"VADDPD": fadd, "VSUBPD": fsub, "VMULPD": fmul, "VDIVPD": fdiv,
		"VANDPD": and, "VORPD": orr, "VXORPD": eor, "VPADDQ": add, "VPSUBQ": sub,
	}
	accumulating = map[string]operation{"VFMADD231PD": fmla, "VFNMADD231PD": fmls}
	multiplying  = map[string]operation{
		"VFMADD213PD": fmla, "VFNMADD213PD": fmls, "VFMSUB213PD": fmla,
	}
	shifts     = map[string]func(uint32) operation{"VPSLLQ": shl, "VPSRLQ": ushr}
	broadcasts = map[string]string{"VBROADCASTSD": "D2", "VPBROADCASTD": "S4"}
)

// vector translates a vector instruction, and reports whether it knew how.
// The operands are in Go's order: last first.
func (t *translator) vector(opcode string, o []operand.Op) bool {
	switch {
	case opcode == "VZEROUPPER":
	case opcode == "VMOVUPD" && operand.IsMem(o[1]):
		place, registers := t.place(o[1])
		t.emit("FMOVQ F%d, "+place, append([]*register{t.source(o[0])}, registers...)...)
	case opcode == "VMOVUPD":
		t.fill(t.written(o[1]), o[0])
	case opcode == "MOVSD" && operand.IsMem(o[0]):
		place, registers := t.place(o[0])
		t.emit("FMOVD "+place+", F%d", append(registers, t.written(o[1]))...)
	case broadcasts[opcode] != "" && operand.IsMem(o[0]):
		address := t.address(o[0].(operand.Mem))
		t.emit("VLD1R (R%d), [V%d."+broadcasts[opcode]+"]", address, t.written(o[1]))
	case opcode == "VBROADCASTSD":
		t.emit("VDUP V%d.D[0], V%d.D2", t.source(o[0]), t.written(o[1]))
	case opcode == "VXORPD" && o[0] == o[1]:
		t.emit("VMOVI $0, V%d.B16", t.written(o[2]))
	case accumulating[opcode].word != 0:
		a, b := t.source(o[1]), t.source(o[0])
		t.encode(accumulating[opcode], t.written(o[2]), a, b)
	default:
		result := t.compute(opcode, o)
		if result == nil {
			return false
		}
		t.assign(o[len(o)-1], result)
	}
	return true
}

// compute returns an instruction's result in a new register, or nil if it has no translation.
func (t *translator) compute(opcode string, o []operand.Op) *register {
	switch {
	case binary[opcode].word != 0:
		return t.apply(binary[opcode], t.source(o[1]), t.source(o[0]))
	case multiplying[opcode].word != 0:
		// NEON overwrites the summand, where these overwrite a factor.
		sum := t.newVector()
		t.fill(sum, o[0])
		delete(t.known, sum)
		if opcode == "VFMSUB213PD" {
			sum = t.apply(fneg, sum)
		}
		t.encode(multiplying[opcode], sum, t.source(o[1]), t.source(o[2]))
		return sum
	case shifts[opcode] != nil:
		if n, ok := o[0].(operand.U8); ok && n > 0 && n < 64 {
			return t.apply(shifts[opcode](uint32(n)), t.source(o[1]))
		}
	case opcode == "VSQRTPD":
		return t.apply(fsqrt, t.source(o[0]))
	case opcode == "VANDNPD":
		return t.apply(bic, t.source(o[0]), t.source(o[1]))
	case opcode == "VBLENDVPD":
		return t.choose(t.apply(isNegative, t.source(o[0])), t.source(o[1]), t.source(o[2]))
	case opcode == "VMINPD" || opcode == "VMAXPD":
		return t.extreme(opcode == "VMINPD", t.source(o[1]), t.source(o[0]))
	case opcode == "VCMPPD":
		return t.compare(t.source(o[2]), o[0].(operand.U8), t.source(o[1]))
	case opcode == "VPMULUDQ":
		a, b := t.apply(xtn, t.source(o[1])), t.source(o[0])
		if _, isConstant := t.known[b]; isConstant {
			return t.apply(umullByFirst, a, b)
		}
		return t.apply(umull, a, t.apply(xtn, b))
	}
	return nil
}

// choose overwrites its mask.
func (t *translator) choose(mask, yes, no *register) *register {
	t.encode(bsl, mask, yes, no)
	return mask
}

// extreme gives b if either is NaN or both are zero, as x86 does.
// NEON's own instructions agree with that if a is neither.
func (t *translator) extreme(smaller bool, a, b *register) *register {
	ordinary := math.Abs(math.Float64frombits(t.known[a])) > 0
	switch {
	case ordinary && smaller:
		return t.apply(fmin, a, b)
	case ordinary:
		return t.apply(fmax, a, b)
	case smaller:
		return t.choose(t.apply(fcmgt, b, a), a, b)
	}
	return t.choose(t.apply(fcmgt, a, b), a, b)
}

func (t *translator) compare(a *register, predicate operand.U8, b *register) *register {
	switch predicate {
	case Equal:
		return t.apply(fcmeq, a, b)
	case Less:
		return t.apply(fcmgt, b, a)
	case Unordered:
		return t.apply(mvn, t.apply(and, t.apply(fcmeq, a, a), t.apply(fcmeq, b, b)))
	case NotLessEqual:
		return t.apply(mvn, t.apply(fcmge, b, a))
	case NotAtLeast:
		return t.apply(mvn, t.apply(fcmge, a, b))
	}
	return nil
}
