package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These mirror lanes.Sweep. Places among the indices are in bytes.
const (
	maxHeight  = 3
	countAt    = 4
	weightsAt  = 8
	headerSize = 12
	lookAhead  = 4 * 64
)

// sweepBlock is a block whose height is known.
type sweepBlock struct {
	height int
	label  string
	// index starts at the header, and moves on through the sources.
	header, index reg.Register
}

// byHeight writes the body once for each height, and then goes on at the label "block".
func byHeight(index reg.Register, body func(sweepBlock)) {
	for height := maxHeight; height > 0; height-- {
		label := fmt.Sprint("height", height)
		CMPL(Mem{Base: index}, U8(height))
		JNE(LabelRef(label + "Not"))
		header := copyOf(index)
		ADDQ(U8(headerSize+4*height), index)
		body(sweepBlock{height, label, header, index})
		JMP(LabelRef("block"))
		Label(label + "Not")
	}
}

func (b sweepBlock) destination(field reg.Register, i int) group {
	return rowAt(field, Mem{Base: b.header, Disp: headerSize + 4*i})
}

// sources returns the loop over the block's sources, which fetches the weights that lie some bytes
// ahead. Its body gets a source, and its factor for each destination.
func (b sweepBlock) sources(field reg.Register, ahead int) func(func(group, []group)) {
	count := GP64()
	MOVLQSX(Mem{Base: b.header, Disp: countAt}, count)
	offset := GP64()
	MOVLQSX(Mem{Base: b.header, Disp: weightsAt}, offset)
	weights := base("weights")
	LEAQ(Mem{Base: weights, Index: offset, Scale: 8}, weights)
	return func(body func(source group, factors []group)) {
		repeat(b.label, count, func() {
			source := rowAt(field, Mem{Base: b.index})
			factors := make([]group, b.height)
			for i := range factors {
				factors[i] = broadcast(Mem{Base: weights, Disp: 8 * i})
			}
			body(source, factors)
			PREFETCHT0(Mem{Base: weights, Disp: ahead})
			ADDQ(U8(4), b.index)
			ADDQ(U8(8*b.height), weights)
		})
	}
}

func sweepKernel() {
	kernel("sweep", "func(dst, src [][16]float64, indices []int32, weights []float64, adds int)")
	dst := base("dst")
	src := base("src")
	index := base("indices")
	adds := integer("adds")
	end := length("indices")
	LEAQ(Mem{Base: index, Index: end, Scale: 4}, end)
	Label("block")
	CMPQ(index, end)
	JAE(LabelRef("done"))
	byHeight(index, func(b sweepBlock) {
		eachSource := b.sources(src, 2048)
		sums := make([]group, b.height)
		for i := range sums {
			sums[i] = zeros(perRow)
		}
		TESTQ(adds, adds)
		JZ(LabelRef(b.label))
		for i, sum := range sums {
			each(VMOVUPD, b.destination(dst, i), sum)
		}
		eachSource(func(source group, factors []group) {
			for part := range source {
				x := load(source[part : part+1])
				for i, sum := range sums {
					addProduct(sum[part:part+1], factors[i], x)
				}
			}
			if b.height == 1 {
				return // Its loads leave no room for more.
			}
			// The processor cannot foresee the order of a factor's rows. If this index is part of
			// a header, the fetch is useless but harmless.
			later := rowAt(src, Mem{Base: index, Disp: lookAhead - 4})
			PREFETCHT0(later[0])
			PREFETCHT0(later[len(later)/2])
		})
		for i, sum := range sums {
			store(sum, b.destination(dst, i))
		}
	})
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
	ADDQ(U8(4), block)
	byHeight(index, func(b sweepBlock) {
		eachSource := b.sources(x, -4096)
		values := make([]group, b.height)
		for i := range values {
			destination := b.destination(x, i)
			values[i] = load(destination)
			store(zeros(1), destination)
		}
		eachSource(func(source group, factors []group) {
			for part := range source {
				sum := load(source[part : part+1])
				for i, value := range values {
					addProduct(sum, factors[i], value[part:part+1])
				}
				store(sum, source[part:part+1])
			}
		})
	})
	Label("done")
	finish()
}
