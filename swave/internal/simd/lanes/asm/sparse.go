package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func multiplyLanesKernel() {
	kernel("multiplyLanes",
		"func(dst, src [][16]float64, start []int, columns []int32, values [][16]float64)")
	dst := base("dst")
	src := base("src")
	start := base("start")
	column := base("columns")
	value := base("values")
	repeat("rows", length("dst"), func() {
		count := copyOf(Mem{Base: start, Disp: 8})
		sum := zeros(perRow)
		SUBQ(Mem{Base: start}, count)
		repeat("columns", count, func() {
			addProduct(sum, load(row(value, 0)), rowAt(src, Mem{Base: column}))
			ADDQ(U8(4), column)
			ADDQ(U32(rowBytes), value)
		})
		store(sum, row(dst, 0))
		ADDQ(U8(8), start)
		ADDQ(U32(rowBytes), dst)
	})
	finish()
}

func dotKernel() {
	kernel("dot", "func(sum *byte, x, y [][16]float64)")
	x := base("x")
	y := base("y")
	sum := zeros(perRow)
	repeat("rows", length("x"), func() {
		addProduct(sum, load(row(x, 0)), row(y, 0))
		ADDQ(U32(rowBytes), x)
		ADDQ(U32(rowBytes), y)
	})
	store(sum, row(integer("sum"), 0))
	finish()
}
