package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// wideSinCosKernel is sinCos, to the same bits, with the masks and the 32 registers of AVX-512.
// It is the largest part of most runs, and waits for latency unless it takes two rows at a time.
func wideSinCosKernel() {
	if bodiesOnly {
		pointwise("sinCos", shape{in: 1, out: 2}, func(t tile) {
			wideSinCos(load(t.in[0]), t.out[0], t.out[1])
		})
		return
	}
	kernel("sinCos", "func(c *byte, first, count int) bool")
	call := integer("c")
	first := integer("first")
	left := integer("count")
	sines, _ := tileStart(call, first, 0)
	cosines, _ := tileStart(call, first, 8)
	angles, step := tileStart(call, first, callInputs)
	MOVQ(Mem{Base: step, Disp: operandRowStep}, step)
	largest := zeros(1)
	for rows := 2; rows > 0; rows-- {
		label := fmt.Sprint("rows", rows)
		Label(label)
		CMPQ(left, U8(rows))
		JL(LabelRef(label + "Done"))
		var x group
		for range rows {
			x = append(x, load(row(angles, 0))...)
			ADDQ(step, angles)
		}
		// As integers, sizes keep their order, and a NaN is the largest.
		for _, size := range abs(x) {
			VPMAXUQ(size, largest[0], largest[0])
		}
		wideSinCos(x, memory(Mem{Base: sines}, len(x)), memory(Mem{Base: cosines}, len(x)))
		ADDQ(U32(rows*rowBytes), sines)
		ADDQ(U32(rows*rowBytes), cosines)
		SUBQ(U8(rows), left)
		JMP(LabelRef(label))
		Label(label + "Done")
	}
	result := GP8()
	testSigns(compare(largest, notLessEqual, constant(reductionLimit))[0])
	SETNE(result)
	Store(result, ReturnIndex(0))
	finish()
}

func wideSinCos(sin, sines, cosines group) {
	rounded := affine(sin, 2/math.Pi, rounder)
	reduce(sin, sub(rounded, load(constant(rounder))), 1, halfPiParts)
	square := mul(sin, sin)
	cos := polynomial(square, cosQuarter...)
	oddSeries(sin, square, sinQuarter)
	lowerHalf := shiftLeft(rounded, 62)
	sign := load(signBit())[0]
	one := load(pattern(1))[0]
	for i := range sin {
		odd := K()
		VPTESTMQ(one, rounded[i], odd)
		first := ZMM()
		VBLENDMPD(cos[i], sin[i], odd, first)
		VXORPD(sign, sin[i], odd, cos[i])
		const xorWithAnd = 0x78
		VPTERNLOGQ(U8(xorWithAnd), sign, lowerHalf[i], first)
		VPTERNLOGQ(U8(xorWithAnd), sign, lowerHalf[i], cos[i])
		VMOVUPD(first, sines[i])
		VMOVUPD(cos[i], cosines[i])
	}
}
