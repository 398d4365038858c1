package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These mirror lanes.BlockMatrix. Places among the indices are in bytes.
const (
	maxHeight  = 3
	countAt    = 4
	weightsAt  = 8
	laterAt    = 12
	headerSize = 16
)

// block is one of a BlockMatrix, in the code for its height.
type block struct {
	height int
	label  string
	// index starts at the header, and moves on through the sources.
	header, index reg.Register
}

// byHeight writes the body once for each height, and then goes on at the label "block".
func byHeight(index reg.Register, body func(block)) {
	for height := maxHeight; height > 0; height-- {
		label := fmt.Sprint("height", height)
		CMPL(Mem{Base: index}, U8(height))
		JNE(LabelRef(label + "Not"))
		header := copyOf(index)
		ADDQ(U8(headerSize+4*height), index)
		body(block{height, label, header, index})
		JMP(LabelRef("block"))
		Label(label + "Not")
	}
}

func (b block) destination(field reg.Register, i int) group {
	return rowAt(field, Mem{Base: b.header, Disp: headerSize + 4*i})
}

// fetchLater asks for the rows that a later block is likely to be the first to touch: its
// destinations, and in a product the last sources before it. Where that guess is wrong, or an index
// is no row, the fetch is useless but harmless.
func (b block) fetchLater(dst, src reg.Register) {
	later := GP64()
	MOVLQSX(Mem{Base: b.header, Disp: laterAt}, later)
	LEAQ(Mem{Base: b.header, Index: later, Scale: 4}, later)
	for i := range b.height {
		fetch(rowAt(dst, Mem{Base: later, Disp: headerSize + 4*i})[0].(Mem), rowBytes)
	}
	if b.height < maxHeight {
		fetch(rowAt(src, Mem{Base: later, Disp: -4})[0].(Mem), b.height*rowBytes)
	}
}

func fetch(from Mem, bytes int) {
	const cacheLine = 64
	for offset := 0; offset < bytes; offset += cacheLine {
		PREFETCHT0(from.Offset(offset))
	}
}

// sources returns the loop over the block's sources. A full block fetches the weights that lie some
// bytes ahead. The loop's body gets a source, and its factor for each destination.
func (b block) sources(field reg.Register, ahead int) func(func(group, []group)) {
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
			if b.height == maxHeight {
				PREFETCHT0(Mem{Base: weights, Disp: ahead})
			}
			ADDQ(U8(4), b.index)
			ADDQ(U8(8*b.height), weights)
		})
	}
}

func blockProductKernel() {
	kernel("blockProduct",
		"func(dst, src [][16]float64, indices []int32, weights []float64, adds int)")
	dst := base("dst")
	src := base("src")
	index := base("indices")
	adds := integer("adds")
	end := length("indices")
	LEAQ(Mem{Base: index, Index: end, Scale: 4}, end)
	Label("block")
	CMPQ(index, end)
	JAE(LabelRef("done"))
	fetch(Mem{Base: index, Disp: 4096}, 128)
	byHeight(index, func(b block) {
		b.fetchLater(dst, src)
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
		})
		for i, sum := range sums {
			store(sum, b.destination(dst, i))
		}
	})
	Label("done")
	finish()
}

func transposedProductKernel() {
	kernel("transposedProduct",
		"func(x [][16]float64, blocks []int32, indices []int32, weights []float64)")
	x := base("x")
	start := base("blocks")
	end := length("blocks")
	LEAQ(Mem{Base: start, Index: end, Scale: 4}, end)
	Label("block")
	CMPQ(start, end)
	JAE(LabelRef("done"))
	offset := GP64()
	index := base("indices")
	MOVLQSX(Mem{Base: start}, offset)
	LEAQ(Mem{Base: index, Index: offset, Scale: 4}, index)
	ADDQ(U8(4), start)
	byHeight(index, func(b block) {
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
