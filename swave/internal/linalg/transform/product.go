package transform

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Product is the plan of the sine transform along each axis of a box of rows, in which the first
// axis runs fastest. It skips the lines that hold only zeros. Workers share a plan.
type Product struct {
	// passes end with the first axis, whose lines need no copying.
	passes []pass
}

type pass struct {
	plan   *Sine
	stride int
	// starts has the first row of each line.
	starts []int
}

// NewProduct plans for these numbers of cells, and for fields that are zero except in the used
// rows, which lie inside the box.
func NewProduct(cells, used []int) *Product {
	p := new(Product)
	stride := 1
	for _, n := range cells {
		stride *= n + 1
	}
	for axis, n := range slices.Backward(cells) {
		stride /= n + 1
		starts := lists.Map(used, func(row int) int { return row - row/stride%(n+1)*stride })
		slices.Sort(starts)
		starts = slices.Clone(slices.Compact(starts))
		p.passes = append(p.passes, pass{NewSine(n), stride, starts})
		used = nil
		for i := 1; i < n && axis > 0; i++ {
			for _, start := range starts {
				used = append(used, start+i*stride)
			}
		}
	}
	return p
}

// NewApply returns one worker's way to transform a field in place, without allocating.
func (p *Product) NewApply() func(field []lanes.Row) {
	works := make([]*Scratch, len(p.passes))
	lines := make([][]lanes.Row, len(p.passes))
	for i, pass := range p.passes {
		works[i] = pass.plan.NewScratch()
		if pass.stride > 1 {
			lines[i] = lanes.NewField(pass.plan.cells + 1)
		}
	}
	return func(field []lanes.Row) {
		for i := range p.passes {
			p.passes[i].run(field, lines[i], works[i])
		}
	}
}

func (p *pass) run(field, line []lanes.Row, work *Scratch) {
	cells := p.plan.cells
	for _, start := range p.starts {
		if p.stride == 1 {
			inPlace := field[start:][:cells+1]
			p.plan.Apply(inPlace, inPlace, work)
			continue
		}
		for i := 1; i < cells; i++ {
			line[i] = field[start+i*p.stride]
		}
		p.plan.Apply(line, line, work)
		for i := 1; i < cells; i++ {
			field[start+i*p.stride] = line[i]
		}
	}
}

// Bytes estimates the memory of the plan, and of each worker.
func (p *Product) Bytes() (shared, each float64) {
	for _, pass := range p.passes {
		ofPlan, ofScratch := pass.plan.Bytes()
		shared += ofPlan + 8*float64(len(pass.starts))
		each += ofScratch + float64(pass.plan.cells+1)*lanes.RowBytes
	}
	return shared, each
}

// Cost estimates the time of a transform, counted in the terms of a dense product.
// It is the same on every processor, so that a choice made by it is too.
func (p *Product) Cost() (terms float64) {
	for _, pass := range p.passes {
		terms += float64(len(pass.starts)) * pass.plan.cost()
	}
	return terms
}

// These costs for each row are measured by BenchmarkSineNoise.
const (
	halvingCost = 40
	chirpCost   = 8 // for each row of its convolution and each doubling of their number
)

func (s *Sine) cost() float64 {
	rest := s.cells >> len(s.halvings)
	ofHalvings := halvingCost * float64(s.cells-rest)
	if rest <= someCells {
		return ofHalvings + float64(rest*rest)
	}
	doublings := math.Ceil(math.Log2(float64(2*rest - 3)))
	return ofHalvings + chirpCost*doublings*math.Exp2(doublings)
}
