package problem

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// wave has the number of a family's member along each axis, counted from 1.
type wave [3]int

// family gives the function and the number of half waves of its n-th member on an interval.
type family func(n int) (function string, halfWaves int)

func sines(n int) (string, int)   { return "sin", n }
func cosines(n int) (string, int) { return "cos", n - 1 }
func fourier(n int) (string, int) { return [...]string{"cos", "sin"}[n%2], n / 2 * 2 }

// boxModes returns the lowest orthonormal products of a family's members on the box round a mesh.
func boxModes(grid *mesh.Mesh, members family, count int) (modes []Formula) {
	if count == 0 {
		return nil
	}
	frame, found := frameOf(grid)
	if !found {
		return nil // BuildMesh has refused any such modes
	}
	for _, w := range lowestWaves(frame.size, grid.Dim, members, count) {
		factors := make([]string, grid.Dim)
		for axis := range factors {
			function, halfWaves := members(w[axis])
			factors[axis] = fmt.Sprintf("sqrt(2/%v)*%s(%d*pi*(%s)/%[1]v)",
				frame.size[axis], function, halfWaves, frame.offsets[axis])
			if halfWaves == 0 {
				factors[axis] = fmt.Sprintf("sqrt(1/%v)", frame.size[axis])
			}
		}
		modes = append(modes, Text(strings.Join(factors, "*")))
	}
	return modes
}

// lowestWaves lists waves by rising frequency. Equal ones keep their order, whatever the rounding.
func lowestWaves(size mesh.Point, dim int, members family, count int) (waves []wave) {
	frequency := func(w wave) (squared float64) {
		for axis := range dim {
			_, halfWaves := members(w[axis])
			squared += math.Pow(float64(halfWaves)/size[axis], 2)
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
