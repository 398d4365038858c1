package swave

import (
	"errors"
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/model"
)

// Noise is the Wiener process W(t, x) = Σ βⱼ(t) eⱼ(x), with independent Brownian motions βⱼ.
// The zero value is no noise.
type Noise struct {
	modes []Function
	sines int

	increments, weighted [][]float64
}

// SineModes takes as eⱼ the first orthonormal eigenfunctions of the Laplacian: √2 sin(jπx) on (0, 1).
func SineModes(count int) Noise { return Noise{sines: count} }

// Modes takes any functions of x, y and z as eⱼ.
func Modes(modes ...Function) Noise { return Noise{modes: modes} }

// Replay returns the noise with one given path in place of random ones. increments holds ΔW and
// weighted holds W̃, with a row for each step and a column for each mode. Runs with coarser steps
// sum the rows. weighted may be nil for a scheme that does not use W̃.
func (n Noise) Replay(increments, weighted [][]float64) Noise {
	n.increments, n.weighted = increments, weighted
	return n
}

func (n Noise) replays() bool { return len(n.increments) > 0 }

func (n Noise) addTo(spec *model.Spec) error {
	if n.sines != 0 && len(n.modes) > 0 {
		return errors.New("the noise has both modes and sine_modes; keep one")
	}
	if n.sines < 0 || n.sines > model.MaxModes {
		return fmt.Errorf("the noise has %d sine modes; give between 1 and %d", n.sines, model.MaxModes)
	}
	for _, mode := range n.modes {
		spec.Modes = append(spec.Modes, mode.build)
	}
	for j := range n.sines {
		spec.Modes = append(spec.Modes, Expr(fmt.Sprintf("sqrt(2)*sin(%d*pi*x)", j+1)).build)
	}
	return nil
}

// checkReplay compares the given path with what the schemes need.
func (n Noise) checkReplay(modes, steps int, needsWeighted bool) error {
	if len(n.increments)%steps != 0 {
		return fmt.Errorf("the given path has %d rows of increments and the run needs %d; give that many or a multiple, or change the step", len(n.increments), steps)
	}
	if (needsWeighted || len(n.weighted) > 0) && len(n.weighted) != len(n.increments) {
		return fmt.Errorf("the given path has %d rows of increments and %d of weighted increments; give as many of each", len(n.increments), len(n.weighted))
	}
	for _, table := range [][][]float64{n.increments, n.weighted} {
		for i, row := range table {
			if len(row) != modes {
				return fmt.Errorf("row %d of the given path has %d numbers for %d modes; give one for each mode", i+1, len(row), modes)
			}
			for _, x := range row {
				if math.IsNaN(x) || math.IsInf(x, 0) {
					return fmt.Errorf("row %d of the given path holds %v; give finite numbers", i+1, x)
				}
			}
		}
	}
	return nil
}
