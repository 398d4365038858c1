package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const twiddleBytes = 48

// pair is a vector of complex numbers.
type pair struct{ re, im group }

func (a pair) plus(b pair) pair  { return pair{add(a.re, b.re), add(a.im, b.im)} }
func (a pair) minus(b pair) pair { return pair{sub(a.re, b.re), sub(a.im, b.im)} }
func (a pair) loaded() pair      { return pair{load(a.re), load(a.im)} }

func (a pair) storeTo(to pair) {
	store(a.re, to.re)
	store(a.im, to.im)
}

// times multiplies by the complex number at factor.
func (a pair) times(factor Mem) pair {
	re := broadcast(factor)
	im := broadcast(factor.Offset(8))
	product := pair{mul(a.re, re), mul(a.im, re)}
	subtractProduct(product.re, a.im, im)
	addProduct(product.im, a.re, im)
	return product
}

func butterfliesKernel() {
	kernel("butterflies", "func(x [][16]float64, twiddles []byte)")
	x := base("x")
	end := length("x")
	SHLQ(U8(rowShift), end)
	ADDQ(x, end)
	quarter := length("twiddles")
	SHLQ(U8(rowShift+1), quarter)
	threeQuarters := GP64()
	LEAQ(Mem{Base: quarter, Index: quarter, Scale: 2}, threeQuarters)
	corners := [4]Mem{
		{Base: x},
		{Base: x, Index: quarter, Scale: 1},
		{Base: x, Index: quarter, Scale: 2},
		{Base: x, Index: threeQuarters, Scale: 1},
	}
	Label("block")
	twiddle := base("twiddles")
	repeat("butterfly", length("twiddles"), func() {
		for part := range perRow {
			var z [4]pair
			for i, corner := range corners {
				at := corner.Offset(part * vectorBytes)
				z[i] = pair{group{at}, group{at.Offset(rowBytes)}}
			}
			butterfly(z, twiddle)
		}
		ADDQ(U32(2*rowBytes), x)
		ADDQ(U8(twiddleBytes), twiddle)
	})
	ADDQ(threeQuarters, x)
	CMPQ(x, end)
	JB(LabelRef("block"))
	finish()
}

func butterfly(z [4]pair, twiddle reg.Register) {
	sumAndGap := func(a, b pair) (sum, gap pair) { return a.plus(b), a.minus(b) }
	evenSum, evenGap := sumAndGap(z[0].loaded(), z[2].loaded())
	oddSum, oddGap := sumAndGap(z[1].loaded(), z[3].loaded())
	factor := func(i int) Mem { return Mem{Base: twiddle, Disp: 16 * i} }
	evenSum.plus(oddSum).storeTo(z[0])
	pair{add(evenGap.re, oddGap.im), sub(evenGap.im, oddGap.re)}.times(factor(0)).storeTo(z[1])
	evenSum.minus(oddSum).times(factor(1)).storeTo(z[2])
	pair{sub(evenGap.re, oddGap.im), add(evenGap.im, oddGap.re)}.times(factor(2)).storeTo(z[3])
}
