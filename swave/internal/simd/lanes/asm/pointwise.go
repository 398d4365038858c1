package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Offsets in lanes.Call and lanes.Operand.
const (
	callInputs      = 16
	operandTileStep = 24
	operandRowStep  = 32
)

// tile is what the body of a pointwise kernel sees: a part of one row of each operand.
type tile struct {
	in, out []group
	// flags is empty in a body, as a fused loop checks the inputs itself.
	flags group
}

// flag makes the kernel return true if any lane of mask is set.
func (t tile) flag(mask group) {
	for i := range mask {
		each(VORPD, mask[i:i+1], t.flags, t.flags)
	}
}

// shape gives a kernel's numbers of operands, and how many vectors fit in the registers at once.
type shape struct {
	in, out, side int
	flags         bool
}

// tileStart finds the row first of the operand at an offset in a lanes.Call.
func tileStart(call, first reg.Register, offset int) (address, operand reg.Register) {
	operand = copyOf(Mem{Base: call, Disp: offset})
	address = copyOf(first)
	IMULQ(Mem{Base: operand, Disp: operandTileStep}, address)
	ADDQ(Mem{Base: operand}, address)
	return address, operand
}

func pointwise(name string, s shape, body func(tile)) {
	kernel(name, "func(c *byte, first, count int) bool")
	if bodiesOnly {
		recordBody(s, body)
		return
	}
	s.side = sideBySide(s.side)
	call := integer("c")
	first := integer("first")
	outputs := make([]reg.Register, s.out)
	inputs := make([]reg.Register, s.in)
	steps := make([]reg.Register, s.in)
	for i := range outputs {
		outputs[i], _ = tileStart(call, first, 8*i)
	}
	for i := range inputs {
		inputs[i], steps[i] = tileStart(call, first, callInputs+8*i)
		MOVQ(Mem{Base: steps[i], Disp: operandRowStep}, steps[i])
	}
	var flags group
	if s.flags {
		flags = zeros(1)
	}
	repeat("rows", integer("count"), func() {
		for part := 0; part < perRow; part += s.side {
			t := tile{flags: flags}
			for _, address := range inputs {
				t.in = append(t.in, row(address, 0)[part:part+s.side])
			}
			for _, address := range outputs {
				t.out = append(t.out, row(address, 0)[part:part+s.side])
			}
			body(t)
		}
		for i := range inputs {
			ADDQ(steps[i], inputs[i])
		}
		for _, address := range outputs {
			ADDQ(U32(rowBytes), address)
		}
	})
	result := GP8()
	if s.flags {
		testSigns(flags[0])
		SETNE(result)
	} else {
		MOVB(U8(0), result)
	}
	Store(result, ReturnIndex(0))
	finish()
}

// plain is a kernel with one result and no exceptional inputs.
func plain(name string, inputs, side int, result func(in []group) group) {
	pointwise(name, shape{in: inputs, out: 1, side: side}, func(t tile) {
		store(result(t.in), t.out[0])
	})
}

// sumOfProducts adds the products of pairs of inputs, and an odd last input.
func sumOfProducts(in []group) group {
	var sum group
	if len(in)%2 == 1 {
		sum = load(in[len(in)-1])
	} else {
		sum = mul(load(in[0]), in[1])
		in = in[2:]
	}
	for ; len(in) > 1; in = in[2:] {
		addProduct(sum, load(in[0]), in[1])
	}
	return sum
}

// keepingNaN makes a comparison of two inputs give NaN where either is NaN.
func keepingNaN(operation func(a, b group) group) func([]group) group {
	return func(in []group) group {
		a := load(in[0])
		b := load(in[1])
		return nanWhereUnordered(a, b, operation(a, b))
	}
}

func arithmeticKernels() {
	plain("add", 2, 4, func(in []group) group { return add(load(in[0]), in[1]) })
	plain("div", 2, 4, func(in []group) group { return div(load(in[0]), in[1]) })
	plain("mul", 2, 4, sumOfProducts)
	plain("mulAdd", 3, 4, sumOfProducts)
	plain("dot2", 4, 4, sumOfProducts)
	plain("dot2Add", 5, 4, sumOfProducts)
	plain("scaledSum", 3, 4, func(in []group) group { return mul(add(load(in[1]), in[2]), in[0]) })
	plain("sqrt", 1, 4, func(in []group) group { return apply(VSQRTPD, in[0]) })
	plain("abs", 1, 4, func(in []group) group { return abs(load(in[0])) })
	plain("min", 2, 2, keepingNaN(func(a, b group) group { return apply(VMINPD, b, a) }))
	plain("max", 2, 2, keepingNaN(func(a, b group) group { return apply(VMAXPD, b, a) }))
	plain("less", 2, 2, keepingNaN(func(a, b group) group {
		if wide() {
			return where(a, less, b, constant(1), load(constant(0)))
		}
		return and(compare(a, less, b), constant(1))
	}))
	plain("select", 3, 2, func(in []group) group {
		condition := load(in[0])
		chosen := where(condition, equal, constant(0), in[2], load(in[1]))
		return nanWhereUnordered(condition, condition, chosen)
	})
	pointwise("finiteOrZero", shape{in: 1, out: 1, side: 4, flags: true}, func(t tile) {
		x := load(t.in[0])
		bad := compare(abs(x), notLessEqual, constant(math.MaxFloat64))
		t.flag(bad)
		store(apply(VANDNPD, x, bad), t.out[0])
	})
}

// rowsInsideKernel reads a lanes.Range: a mask, and the bits of the least and the largest number.
func rowsInsideKernel() {
	kernel("rowsInside", "func(x [][16]float64, r *byte) int")
	x := base("x")
	limits := integer("r")
	mask := broadcast(Mem{Base: limits})
	least := broadcast(Mem{Base: limits, Disp: 8})
	largest := broadcast(Mem{Base: limits, Disp: 16})
	left := length("x")
	repeat("rows", left, func() {
		bits := and(mask, row(x, 0))
		signs := or(apply(VPSUBQ, least, bits), apply(VPSUBQ, bits, largest))
		for len(signs) > 1 {
			signs = or(signs[:len(signs)/2], signs[len(signs)/2:])
		}
		testSigns(signs[0])
		JNZ(LabelRef("done"))
		ADDQ(U32(rowBytes), x)
	})
	Label("done")
	inside := length("x")
	SUBQ(left, inside)
	Store(inside, ReturnIndex(0))
	finish()
}
