package swave

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Noise is the Wiener process W(t, x) = Σ βⱼ(t) eⱼ(x), with independent Brownian motions βⱼ.
// The zero value is no noise.
type Noise struct {
	modes  []Function
	sines  int
	kernel Function
	share  float64

	increments, weighted [][]float64
}

// defaultShare is the share of a covariance's variance that is kept if none is given.
const defaultShare = 0.99

// SineModes takes as eⱼ the first orthonormal eigenfunctions of the Laplacian: √2 sin(jπx) on (0, 1),
// and products of sines, by rising frequency, on a rectangle or box. On other meshes they are those of the box round the mesh.
func SineModes(count int) Noise { return Noise{sines: count} }

// Modes takes any functions of x, y and z as eⱼ.
func Modes(modes ...Function) Noise { return Noise{modes: modes} }

// Covariance is the Q-Wiener process with the kernel q, a function of two points (x, y, z) and (x2, y2, z2)
// or of their distance r. It keeps as many modes as hold that share, such as 0.95, of the variance ∫ q(x, x) dx.
// A share of 0 stands for 0.99.
func Covariance(q Function, share float64) Noise { return Noise{kernel: q, share: share} }

// Replay returns the noise with one given path in place of random ones. increments holds ΔW and
// weighted holds W̃, with a row for each step and a column for each mode. Runs with coarser steps
// sum the rows. weighted may be nil for a scheme that does not use W̃.
func (n Noise) Replay(increments, weighted [][]float64) Noise {
	n.increments, n.weighted = increments, weighted
	if increments == nil {
		n.increments = [][]float64{} // a note then says that the path is empty
	}
	return n
}

func (n Noise) replays() bool { return len(n.increments) > 0 }

func (n Noise) check() error {
	hasKernel := n.kernel.text != "" || n.share != 0
	switch count := n.sines + len(n.modes); {
	case n.sines != 0 && len(n.modes) > 0 || hasKernel && count != 0:
		return errors.New("the noise has more than one of modes, sine_modes and covariance; keep one")
	case n.share != 0 && n.kernel.text == "":
		return errors.New("share belongs to a covariance, and the noise has none; add one, or remove share")
	case !(n.share >= 0 && n.share <= 1):
		return fmt.Errorf("the covariance is to keep the share %v of its variance; give a share above 0 and up to 1, such as 0.95", n.share)
	case count < 0 || count > model.MaxModes:
		return fmt.Errorf("the noise has %d modes; give between 1 and %d", count, model.MaxModes)
	}
	return nil
}

func (n Noise) addTo(spec *model.Spec) {
	if n.kernel.text != "" {
		spec.Kernel, spec.KernelShare = n.kernel.build, cmp.Or(n.share, defaultShare)
	}
	for _, mode := range slices.Concat(n.modes, convert(sineModes(spec.Mesh, n.sines), Expr)) {
		spec.Modes = append(spec.Modes, mode.build)
	}
}

func sineModes(grid *mesh.Mesh, count int) (formulas []string) {
	low, high := grid.Bounds()
	size := high.Minus(low)
	frequency := func(wave [3]int) (squared float64) {
		for axis := range grid.Dim {
			squared += math.Pow(float64(wave[axis])/size[axis], 2)
		}
		return squared
	}
	// Each wave but the first has one forerunner, with its last raised index lower by one.
	for frontier := [][3]int{{1, 1, 1}}; len(formulas) < count; {
		lowest := 0
		for i, wave := range frontier {
			if frequency(wave) < frequency(frontier[lowest])*(1-1e-12) {
				lowest = i
			}
		}
		wave, factors := frontier[lowest], make([]string, grid.Dim)
		frontier = slices.Delete(frontier, lowest, lowest+1)
		for axis, open := grid.Dim-1, true; axis >= 0; axis-- {
			factors[axis] = fmt.Sprintf("sqrt(2/%v)*sin(%d*pi*(%c-(%v))/%[1]v)", size[axis], wave[axis], "xyz"[axis], low[axis])
			if next := wave; open {
				next[axis]++
				frontier, open = append(frontier, next), wave[axis] == 1
			}
		}
		formulas = append(formulas, strings.Join(factors, "*"))
	}
	return formulas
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
