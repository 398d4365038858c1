// Package noise draws Brownian paths and sums them up for coarser steps.
package noise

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
	// xi and eta are the block's standard normals.
	xi, eta []lanes.Row
	step    int
	taps    []*Tap
}

// NewPath returns a path for one worker.
func NewPath(spec Spec) *Path {
	const rowsPerBlock = 48
	block := min(spec.Steps, max(1, rowsPerBlock/max(1, spec.Modes)))
	rows := block * spec.Modes
	return &Path{
		spec:      spec,
		generator: lanes.NewGenerator(spec.Seed, rows),
		counters:  make([]lanes.Counter, rows),
		block:     block,
		plain:     make([]lanes.Row, rows),
		weighted:  make([]lanes.Row, rows),
		xi:        make([]lanes.Row, rows),
		eta:       make([]lanes.Row, rows),
	}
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
		p.fillBlock(k)
	}
	plain := p.plain[inBlock*modes:][:modes]
	weighted := p.weighted[inBlock*modes:][:modes]
	for _, tap := range p.taps {
		tap.add(p.step, k, plain, weighted)
	}
	p.step++
}

// fillBlock sets the increments of the block that starts at the current step.
func (p *Path) fillBlock(k float64) {
	if p.spec.Replay[Plain] != nil {
		p.replay(p.plain, p.spec.Replay[Plain])
		p.replay(p.weighted, p.spec.Replay[Weighted])
		return
	}
	modes := p.spec.Modes
	stream := p.spec.Level.stream(forPaths)
	for step := range p.block {
		for mode := range modes {
			p.counters[step*modes+mode] = lanes.Counter{
				Step: uint32(p.step + step), Index: uint32(mode), Stream: stream,
			}
		}
	}
	p.generator.Normals(p.xi, p.eta, p.counters)
	clear(p.plain)
	clear(p.weighted)
	lanes.AddScaled(p.plain, math.Sqrt(k), p.xi)
	lanes.AddScaled(p.weighted, k*math.Sqrt(k)/2, p.xi)
	lanes.AddScaled(p.weighted, k*math.Sqrt(k/12), p.eta)
}

func (p *Path) replay(block []lanes.Row, given [][]float64) {
	modes := p.spec.Modes
	for i := range block {
		step := p.step + i/modes
		if step < len(given) {
			block[i] = lanes.Splat(given[step][i%modes])
		}
	}
}
