package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func addScaledKernel() {
	kernel("addScaled", "func(dst [][16]float64, weight float64, src [][16]float64)")
	dst := base("dst")
	src := base("src")
	weight := apply(VBROADCASTSD, group{Load(Param("weight"), XMM())})
	repeat("rows", length("dst"), func() {
		sum := load(row(dst, 0))
		addProduct(sum, weight, row(src, 0))
		store(sum, row(dst, 0))
		ADDQ(U32(rowBytes), dst)
		ADDQ(U32(rowBytes), src)
	})
	finish()
}

// combineKernel takes two rows of the matrix at a time, so that each load serves two products.
func combineKernel() {
	kernel("combine", "func(dst [][16]float64, matrix []float64, src [][16]float64)")
	dst := base("dst")
	left := length("dst")
	weights := base("matrix")
	columns := length("src")
	for height := 2; height > 0; height-- {
		label := fmt.Sprint("height", height)
		Label(label)
		CMPQ(left, U8(height))
		JL(LabelRef(label + "Done"))
		src := base("src")
		sums := make([]group, height)
		for i := range sums {
			sums[i] = zeros(perRow)
		}
		repeat(label+"Columns", copyOf(columns), func() {
			x := load(row(src, 0))
			addProduct(sums[0], x, broadcast(Mem{Base: weights}))
			if height == 2 {
				addProduct(sums[1], x, broadcast(Mem{Base: weights, Index: columns, Scale: 8}))
			}
			ADDQ(U8(8), weights)
			ADDQ(U32(rowBytes), src)
		})
		for i, sum := range sums {
			store(sum, row(dst, i))
		}
		LEAQ(Mem{Base: weights, Index: columns, Scale: 8}, weights)
		ADDQ(U32(height*rowBytes), dst)
		SUBQ(U8(height), left)
		JMP(LabelRef(label))
		Label(label + "Done")
	}
	finish()
}

// Offsets in lanes.TridiagonalRow.
const (
	weightsOfG      = 24
	lowerWeight     = 48
	upperWeight     = 56
	coefficientSize = 64
)

func tridiagonalKernel() {
	kernel("tridiagonal", "func(dst, f, g [][16]float64, rows []byte)")
	dst := base("dst")
	f := base("f")
	g := base("g")
	coefficients := base("rows")
	interior := length("rows")
	SUBQ(U8(2), interior)
	weight := func(offset int) group { return broadcast(Mem{Base: coefficients, Disp: offset}) }
	previous := zeros(perRow)
	// With wide vectors the neighbours fit in registers, so each row is loaded once.
	neighbours := func(field reg.Register) []group {
		if wide() {
			return []group{load(row(field, 0)), load(row(field, 1)), registers(perRow)}
		}
		return []group{row(field, 0), row(field, 1), row(field, 2)}
	}
	fs := neighbours(f)
	gs := neighbours(g)
	repeat("forward", copyOf(interior), func() {
		ADDQ(U8(coefficientSize), coefficients)
		if wide() {
			store(row(f, 2), fs[2])
			store(row(g, 2), gs[2])
		}
		sum := mul(weight(weightsOfG), gs[0])
		for i := 1; i < 3; i++ {
			addProduct(sum, weight(weightsOfG+8*i), gs[i])
		}
		for i := range 3 {
			addProduct(sum, weight(8*i), fs[i])
		}
		for i := 0; i < 2 && wide(); i++ {
			store(fs[i+1], fs[i])
			store(gs[i+1], gs[i])
		}
		each(VFNMADD213PD, sum, weight(lowerWeight), previous)
		for _, address := range []reg.Register{dst, f, g} {
			ADDQ(U32(rowBytes), address)
		}
		store(previous, row(dst, 0))
	})
	next := zeros(perRow)
	repeat("backward", interior, func() {
		each(VFNMADD213PD, row(dst, 0), weight(upperWeight), next)
		store(next, row(dst, 0))
		SUBQ(U8(coefficientSize), coefficients)
		SUBQ(U32(rowBytes), dst)
	})
	finish()
}

const edgeBytes = 16

func squaresKernel() {
	kernel("squares", "func(sum *byte, x [][16]float64, edges []byte)")
	x := base("x")
	edge := base("edges")
	sum := zeros(perRow)
	repeat("edges", length("edges"), func() {
		difference := sub(load(rowAt(x, Mem{Base: edge})), rowAt(x, Mem{Base: edge, Disp: 4}))
		addProduct(sum, mul(difference, difference), broadcast(Mem{Base: edge, Disp: 8}))
		ADDQ(U8(edgeBytes), edge)
	})
	store(sum, row(integer("sum"), 0))
	finish()
}
