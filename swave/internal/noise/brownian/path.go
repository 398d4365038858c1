// Package brownian draws Brownian paths and sums them up for coarser steps.
// A [Path] draws on the finest grid, and each run reads the same path through a [Tap].
package brownian

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Kind is one of the integrals of W over a step.
type Kind int

// The kinds of increment.
const (
	Plain    Kind = iota // ΔW
	Weighted             // W̃ = ∫ (s − tₙ) dW
	SubMesh              // Ŵ, the paper's Riemann sum for W̃
	Kinds
)

// Increments holds a row for each mode, of each kind.
type Increments [Kinds][]lanes.Row

// Spec describes the finest grid on which a run sees W.
type Spec struct {
	Seed         uint64
	Level        Level
	Modes, Steps int
	T            float64
	// Replay, if set, gives ΔW and W̃ by step and mode in place of random draws.
	Replay [2][][]float64
}

// Path draws the Brownian paths of one batch.
type Path struct {
	spec      Spec
	generator *lanes.Generator
	counters  []lanes.Counter
	// Draws come a block of steps at a time, which spreads the cost of the calls.
	block           int
	plain, weighted []lanes.Row
	// draw writes to the part of the block that the two operands hold.
	draw                *lanes.Draw
	toPlain, toWeighted *lanes.Operand
	step                int
	taps                []*Tap
}

// rowsPerDraw keeps the generator's work in the first-level cache.
const rowsPerDraw = 48

// NewPath returns a path for one worker.
func NewPath(spec Spec) *Path {
	block := min(spec.Steps, max(1, rowsPerDraw/max(1, spec.Modes)))
	p := &Path{
		spec:       spec,
		generator:  lanes.NewGenerator(spec.Seed, rowsPerDraw),
		counters:   make([]lanes.Counter, rowsPerDraw),
		block:      block,
		plain:      lanes.NewField(block * spec.Modes),
		weighted:   lanes.NewField(block * spec.Modes),
		toPlain:    lanes.Field(nil),
		toWeighted: lanes.Field(nil),
	}
	p.draw = p.newDraw(spec.T / float64(spec.Steps))
	return p
}

// Start returns to time 0, with count samples from firstSample on in the lanes.
func (p *Path) Start(firstSample, count int) {
	p.generator.Select(firstSample, count)
	p.step = 0
}

// Next moves on by one of the finest steps.
func (p *Path) Next() {
	modes := p.spec.Modes
	k := p.spec.T / float64(p.spec.Steps)
	inBlock := p.step % p.block
	if inBlock == 0 && modes > 0 {
		p.fillBlock()
	}
	plain := p.plain[inBlock*modes:][:modes]
	weighted := p.weighted[inBlock*modes:][:modes]
	for _, tap := range p.taps {
		tap.add(p.step, k, plain, weighted)
	}
	p.step++
}

// fillBlock sets the increments of the block that starts at the current step.
func (p *Path) fillBlock() {
	if p.spec.Replay[Plain] != nil {
		p.replay(p.plain, p.spec.Replay[Plain])
		p.replay(p.weighted, p.spec.Replay[Weighted])
		return
	}
	counter := lanes.Counter{Step: uint32(p.step), Stream: p.spec.Level.pathStream()}
	for first := 0; first < len(p.plain); first += rowsPerDraw {
		count := min(rowsPerDraw, len(p.plain)-first)
		for i := range count {
			p.counters[i] = counter
			if counter.Index++; int(counter.Index) == p.spec.Modes {
				counter.Index = 0
				counter.Step++
			}
		}
		p.toPlain.Rows, p.toWeighted.Rows = p.plain[first:], p.weighted[first:]
		p.draw.Run(p.counters[:count])
	}
}

// newDraw turns normals into ΔW = √k·ξ and W̃ = k^(3/2)·(ξ/2 + η/√12), for a step of length k.
func (p *Path) newDraw(k float64) *lanes.Draw {
	xi, eta := p.generator.First, p.generator.Second
	return p.generator.NewDraw(
		lanes.NewCall(lanes.Mul, p.toPlain, lanes.Constant(math.Sqrt(k)), xi),
		lanes.NewCall(lanes.Mul, xi, lanes.Constant(k*math.Sqrt(k)/2), xi),
		lanes.NewCall(lanes.MulAdd, p.toWeighted, lanes.Constant(k*math.Sqrt(k/12)), eta, xi),
	)
}

// Compile does now what the draws would do once they are many.
func (p *Path) Compile() { p.draw.Compile() }

func (p *Path) replay(block []lanes.Row, given [][]float64) {
	modes := p.spec.Modes
	for i := range block {
		step := p.step + i/modes
		if step < len(given) {
			block[i] = lanes.Splat(given[step][i%modes])
		}
	}
}
