package brownian

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Tap sums a Path's increments over a coarser step.
type Tap struct {
	Increments
	// Ready says that the last call of Next completed a step.
	Ready bool
	// fine steps make one step, and perPart of them one part of the sub-mesh.
	// perPart is 0 without Ŵ.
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
	// A step is compiled for the number of modes, so the increments need their length from the start.
	tap.Increments[Plain] = p.plain[:p.spec.Modes]
	tap.Increments[Weighted] = p.weighted[:p.spec.Modes]
	if tap.fine > 1 {
		tap.Increments[Plain] = make([]lanes.Row, p.spec.Modes)
		tap.Increments[Weighted] = make([]lanes.Row, p.spec.Modes)
	}
	if subMesh {
		tap.Increments[SubMesh] = make([]lanes.Row, p.spec.Modes)
	}
	p.taps = append(p.taps, tap)
	return tap
}

// add takes in the increments of fine step n, whose size is k.
func (t *Tap) add(n int, k float64, plain, weighted []lanes.Row) {
	sums := &t.Increments
	i := n % t.fine
	t.Ready = i == t.fine-1
	switch {
	case t.fine == 1:
		sums[Plain] = plain
		sums[Weighted] = weighted
	case i == 0:
		copy(sums[Plain], plain)
		copy(sums[Weighted], weighted)
		clear(sums[SubMesh])
	default:
		lanes.AddScaled(sums[Plain], 1, plain)
		lanes.AddScaled(sums[Weighted], 1, weighted)
		lanes.AddScaled(sums[Weighted], float64(i)*k, plain)
		if t.perPart > 0 {
			// Summation by parts turns the paper's Ŵ into the left-point sum for W̃.
			lanes.AddScaled(sums[SubMesh], float64(i-i%t.perPart)*k, plain)
		}
	}
}
