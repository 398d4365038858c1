package problem

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// wave counts the half waves along each axis.
type wave [3]int

// sineModes returns the lowest orthonormal products of sines on the box round a mesh.
func sineModes(grid *mesh.Mesh, count int) (modes []Formula) {
	frame, found := frameOf(grid)
	if !found {
		return nil // BuildMesh has refused any sines
	}
	for _, w := range lowestWaves(frame.size, grid.Dim, count) {
		factors := make([]string, grid.Dim)
		for axis := range factors {
			factors[axis] = fmt.Sprintf("sqrt(2/%v)*sin(%d*pi*(%s)/%[1]v)",
				frame.size[axis], w[axis], frame.offsets[axis])
		}
		modes = append(modes, Text(strings.Join(factors, "*")))
	}
	return modes
}

// lowestWaves lists waves by rising frequency. Equal ones keep their order, whatever the rounding.
func lowestWaves(size mesh.Point, dim, count int) (waves []wave) {
	frequency := func(w wave) (squared float64) {
		for axis := range dim {
			squared += math.Pow(float64(w[axis])/size[axis], 2)
		}
		return squared
	}
	frontier := []wave{{1, 1, 1}}
	for len(waves) < count {
		lowest := 0
		for i, w := range frontier {
			if frequency(w) < frequency(frontier[lowest])*(1-1e-12) {
				lowest = i
			}
		}
		taken := frontier[lowest]
		waves = append(waves, taken)
		frontier = slices.Delete(frontier, lowest, lowest+1)
		// Each wave but the first has one forerunner, with its last raised index lower by one.
		for axis := dim - 1; axis >= 0; axis-- {
			next := taken
			next[axis]++
			frontier = append(frontier, next)
			if taken[axis] != 1 {
				break
			}
		}
	}
	return waves
}
