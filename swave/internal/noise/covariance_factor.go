package noise

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Limits on the modes of a covariance kernel, whose cost grows with their square.
const (
	MaxKernelModes = 2000
	maxKernelWork  = 5e10
)

// factor takes as modes the columns of a pivoted Cholesky factor, until they hold the wanted share
// of ∫ q(x, x) dx (Harbrecht, Peters and Schneider, 2012). Unlike eigenfunctions, they cannot be
// turned into each other by rounding, so a seed means one path on all machines.
func (q Kernel) factor(space *fem.Space, wanted float64) (*table, error) {
	grid := space.Mesh
	f := &kernelFactor{kernel: q, grid: grid, remaining: q.variance(grid.Points)}
	f.slack = 1e-9 * math.Abs(slices.Max(f.remaining))
	total := floats.Dot(f.remaining, space.Weights)
	for {
		if err := f.checkVariance(total); err != nil {
			return nil, err
		}
		share := 1 - floats.Dot(f.remaining, space.Weights)/total
		if share >= wanted || slices.Max(f.remaining) <= 100*f.slack {
			structure := Structure{KernelShare: share, GivenVariance: q.variance}
			t := newTable(space, len(f.modes), structure)
			for j, mode := range f.modes {
				t.setMode(j, mode)
			}
			return t, nil
		}
		if err := f.checkRoom(share); err != nil {
			return nil, err
		}
		if err := f.addMode(); err != nil {
			return nil, err
		}
	}
}

func (q Kernel) variance(points []mesh.Point) []float64 { return q(points, points) }

// kernelFactor is a pivoted Cholesky factor while it grows.
type kernelFactor struct {
	kernel Kernel
	grid   *mesh.Mesh
	// remaining is the variance at each node that the modes do not hold yet.
	remaining []float64
	// slack is the difference of two covariances that counts as rounding.
	slack float64
	// Each mode comes from the kernel's column at a pivot node.
	modes, columns [][]float64
	pivots         []int
}

func (f *kernelFactor) checkVariance(total float64) error {
	node := slices.IndexFunc(f.remaining, func(x float64) bool {
		return !(x >= -100*f.slack && x <= magnitude.Max*magnitude.Max)
	})
	if node < 0 && total != 0 {
		return nil
	}
	return fmt.Errorf("the covariance is zero, not finite or not positive semi-definite near %s; "+
		"use a kernel such as exp(-r^2/0.1)", f.grid.Place(f.grid.Points[max(node, 0)]))
}

// checkRoom refuses a further mode. Each is held thrice: as itself, as its column and in the table.
func (f *kernelFactor) checkRoom(share float64) error {
	count, nodes := float64(len(f.modes)), float64(len(f.grid.Points))
	values := count * nodes
	if count == MaxKernelModes || count*values > maxKernelWork || 3*values > MaxModeValues {
		return fmt.Errorf("%d modes, the limit on this mesh, hold %.1f %% of the "+
			"covariance's variance; ask for a smaller share or a smoother kernel",
			len(f.modes), 100*share)
	}
	return memory.CheckEarly(8*3*values, 8*min(3*MaxKernelModes*nodes, MaxModeValues))
}

// addMode eliminates the first node p that has, up to rounding, the most variance left. The new
// mode is r(·, p)/√r(p, p), for the remainder r(x, y) = q(x, y) − Σ eⱼ(x) eⱼ(y).
func (f *kernelFactor) addMode() error {
	points := f.grid.Points
	largest := slices.Max(f.remaining)
	pivot := slices.IndexFunc(f.remaining, func(x float64) bool { return x >= largest-f.slack })
	column := f.kernel(points, slices.Repeat(points[pivot:pivot+1], len(points)))
	mode := slices.Clone(column)
	for j, earlier := range f.modes {
		if math.Abs(column[f.pivots[j]]-f.columns[j][pivot]) > f.slack {
			return fmt.Errorf("the covariance is not symmetric at %s; "+
				"it must not change when the two points swap", f.grid.Place(points[pivot]))
		}
		floats.AddScaled(mode, -earlier[pivot], earlier)
	}
	floats.Scale(1/math.Sqrt(f.remaining[pivot]), mode)
	for node, x := range mode {
		f.remaining[node] -= x * x
	}
	f.modes = append(f.modes, mode)
	f.columns = append(f.columns, column)
	f.pivots = append(f.pivots, pivot)
	return nil
}
