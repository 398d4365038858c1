// Package noise draws Brownian paths and sums them up for coarser steps.
package noise

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Streams keep the draws for different purposes apart.
const (
	pathStream = iota
	// VariableStream serves random coefficients and data.
	VariableStream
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
	Modes, Steps int
	T            float64
	// Replay, if set, gives ΔW and W̃ by step and mode in place of random draws.
	Replay [2][][]float64
}

// Path walks along the Brownian paths of one batch.
type Path struct {
	spec      Spec
	generator *lanes.Generator
	counters  []lanes.Counter
	// Draws come a block of steps at a time, which spreads the cost of the calls.
	block          int
	plain, weighed []lanes.Row
	spare          []lanes.Row
	step           int
	taps           []*Tap
}

// NewPath returns a path for one worker.
func NewPath(spec Spec) *Path {
	const rowsPerBlock = 48
	block := min(spec.Steps, max(1, rowsPerBlock/max(1, spec.Modes)))
	rows := block * spec.Modes
	return &Path{
		spec: spec, block: block, generator: lanes.NewGenerator(spec.Seed, rows), counters: make([]lanes.Counter, rows),
		plain: make([]lanes.Row, rows), weighed: make([]lanes.Row, rows), spare: make([]lanes.Row, 2*rows),
	}
}

// Tap sums a Path's increments over a coarser step.
type Tap struct {
	Increments
	// Ready says that the last call of Next completed a step.
	Ready bool
	// fine steps make one step, and perPart of them one part of the sub-mesh; perPart is 0 without Ŵ.
	fine, perPart int
}

// SubMeshParts is the number of parts of a step in Ŵ: 1/k, rounded up.
func SubMeshParts(k float64) int { return int(math.Ceil(min(1/k, 1e15) * (1 - 1e-9))) }

// Tap returns the increments of a run with that many steps, which must divide the path's.
// With subMesh, so must the number of all parts of the sub-mesh.
func (p *Path) Tap(steps int, subMesh bool) *Tap {
	tap := &Tap{fine: p.spec.Steps / steps}
	if subMesh {
		tap.perPart = tap.fine / SubMeshParts(p.spec.T/float64(steps))
	}
	for _, known := range p.taps {
		if known.fine == tap.fine && known.perPart == tap.perPart {
			return known
		}
	}
	for kind := range tap.Increments {
		tap.Increments[kind] = make([]lanes.Row, p.spec.Modes)
	}
	p.taps = append(p.taps, tap)
	return tap
}

// Start returns to time 0, with count samples from firstSample on in the lanes.
func (p *Path) Start(firstSample, count int) {
	p.generator.Select(firstSample, count)
	p.step = 0
}

// Next moves on by one of the finest steps.
func (p *Path) Next() {
	modes, k, inBlock := p.spec.Modes, p.spec.T/float64(p.spec.Steps), p.step%p.block
	if inBlock == 0 && modes > 0 {
		p.draw(k)
	}
	plain, weighed := p.plain[inBlock*modes:][:modes], p.weighed[inBlock*modes:][:modes]
	for _, tap := range p.taps {
		i, sums := p.step%tap.fine, &tap.Increments
		tap.Ready = i == tap.fine-1
		switch {
		case tap.fine == 1:
			sums[Plain], sums[Weighted] = plain, weighed
		case i == 0:
			copy(sums[Plain], plain)
			copy(sums[Weighted], weighed)
			clear(sums[SubMesh])
		default:
			lanes.AddScaled(sums[Plain], 1, plain)
			lanes.AddScaled(sums[Weighted], 1, weighed)
			lanes.AddScaled(sums[Weighted], float64(i)*k, plain)
			if tap.perPart > 0 {
				// Summation by parts turns the paper's Ŵ into the left-point sum for W̃.
				lanes.AddScaled(sums[SubMesh], float64(i-i%tap.perPart)*k, plain)
			}
		}
	}
	p.step++
}

func (p *Path) draw(k float64) {
	modes := p.spec.Modes
	if p.spec.Replay[Plain] != nil {
		for kind, rows := range [][]lanes.Row{Plain: p.plain, Weighted: p.weighed} {
			for i := range rows {
				if table, step := p.spec.Replay[kind], p.step+i/modes; step < len(table) {
					rows[i] = lanes.Splat(table[step][i%modes])
				}
			}
		}
		return
	}
	for step := range p.block {
		for mode := range modes {
			p.counters[step*modes+mode] = lanes.Counter{Step: uint32(p.step + step), Index: uint32(mode), Stream: pathStream}
		}
	}
	xi, eta := p.spare[:len(p.plain)], p.spare[len(p.plain):]
	p.generator.Normals(xi, eta, p.counters)
	clear(p.plain)
	clear(p.weighed)
	lanes.AddScaled(p.plain, math.Sqrt(k), xi)
	lanes.AddScaled(p.weighed, k*math.Sqrt(k)/2, xi)
	lanes.AddScaled(p.weighed, k*math.Sqrt(k/12), eta)
}
