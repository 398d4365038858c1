package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

const maxHeight = 3

func sweepKernel() {
	kernel("sweep", "func(dst, src [][16]float64, indices []int32, weights []float64, adds int)")
	dst := base("dst")
	src := base("src")
	index := base("indices")
	weights := base("weights")
	adds := integer("adds")
	end := length("indices")
	LEAQ(Mem{Base: index, Index: end, Scale: 4}, end)
	Label("block")
	CMPQ(index, end)
	JAE(LabelRef("done"))
	for height := maxHeight; height > 0; height-- {
		label := fmt.Sprint("height", height)
		CMPL(Mem{Base: index}, U8(height))
		JNE(LabelRef(label + "Not"))
		block := copyOf(index)
		count := GP64()
		sums := make([]group, height)
		destination := func(i int) group { return rowAt(dst, Mem{Base: block, Disp: 8 + 4*i}) }
		MOVLQSX(Mem{Base: block, Disp: 4}, count)
		ADDQ(U8(8+4*height), index)
		for i := range sums {
			sums[i] = zeros(perRow)
		}
		TESTQ(adds, adds)
		JZ(LabelRef(label))
		for i, sum := range sums {
			each(VMOVUPD, destination(i), sum)
		}
		repeat(label, count, func() {
			source := rowAt(src, Mem{Base: index})
			factors := make([]group, height)
			for i := range factors {
				factors[i] = broadcast(Mem{Base: weights, Disp: 8 * i})
			}
			for part := range source {
				x := load(source[part : part+1])
				for i, sum := range sums {
					addProduct(sum[part:part+1], factors[i], x)
				}
			}
			PREFETCHT0(Mem{Base: weights, Disp: 2048})
			ADDQ(U8(4), index)
			ADDQ(U8(8*height), weights)
		})
		for i, sum := range sums {
			store(sum, destination(i))
		}
		JMP(LabelRef("block"))
		Label(label + "Not")
	}
	Label("done")
	finish()
}

func transposedSweepKernel() {
	kernel("transposedSweep",
		"func(x [][16]float64, blocks []int32, indices []int32, weights []float64)")
	x := base("x")
	block := base("blocks")
	end := length("blocks")
	LEAQ(Mem{Base: block, Index: end, Scale: 4}, end)
	Label("block")
	CMPQ(block, end)
	JAE(LabelRef("done"))
	offset := GP64()
	index := base("indices")
	MOVLQSX(Mem{Base: block}, offset)
	LEAQ(Mem{Base: index, Index: offset, Scale: 4}, index)
	weights := base("weights")
	MOVLQSX(Mem{Base: block, Disp: 4}, offset)
	LEAQ(Mem{Base: weights, Index: offset, Scale: 8}, weights)
	ADDQ(U8(8), block)
	for height := maxHeight; height > 0; height-- {
		label := fmt.Sprint("height", height)
		CMPL(Mem{Base: index}, U8(height))
		JNE(LabelRef(label + "Not"))
		count := GP64()
		MOVLQSX(Mem{Base: index, Disp: 4}, count)
		values := make([]group, height)
		for i := range values {
			destination := rowAt(x, Mem{Base: index, Disp: 8 + 4*i})
			values[i] = load(destination)
			store(zeros(1), destination)
		}
		ADDQ(U8(8+4*height), index)
		repeat(label, count, func() {
			source := rowAt(x, Mem{Base: index})
			factors := make([]group, height)
			for i := range factors {
				factors[i] = broadcast(Mem{Base: weights, Disp: 8 * i})
			}
			for part := range source {
				sum := load(source[part : part+1])
				for i, value := range values {
					addProduct(sum, factors[i], value[part:part+1])
				}
				store(sum, source[part:part+1])
			}
			PREFETCHT0(Mem{Base: weights, Disp: -4096})
			ADDQ(U8(4), index)
			ADDQ(U8(8*height), weights)
		})
		JMP(LabelRef("block"))
		Label(label + "Not")
	}
	Label("done")
	finish()
}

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
