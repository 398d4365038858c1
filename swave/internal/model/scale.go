package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

const (
	// Largest is the size of a field up to which its square, and so its energy, fits a double.
	Largest = 1e150
	// Smallest is the size of a field below which that square loses digits.
	Smallest = 1e-140
	// blowUpFactor is the growth beyond which a solution has blown up.
	blowUpFactor = 1e60
	// negligible is the relative size of rounding errors such as sin π.
	negligible = 1e-8
)

// Sizes are the orders of magnitude that the data and the forces give u and v, in the user's units.
// Nothing else in the numerics may assume that they are near 1.
type Sizes struct{ U, V float64 }

// Both returns the larger size, or 1 for a problem in which nothing is known to move.
func (s Sizes) Both() float64 {
	if s == (Sizes{}) {
		return 1
	}
	return max(s.U, s.V)
}

// BlowUp returns the size beyond which a solution counts as blown up.
// Small data may be the seed of an instability, so they do not lower it.
func (s Sizes) BlowUp() float64 { return min(Largest, blowUpFactor*max(1, s.Both())) }

// measureSizes looks at the first sample's data, and at F and σ at rest.
func (b *Batch) measureSizes() Sizes {
	m := b.Model
	final := m.Spec.T
	u, v := b.initialValues(0), b.initialValues(1)
	push := 0.0
	for _, force := range []struct {
		f      *expr.Node
		effect float64
	}{
		{m.F, final},
		{m.Sigma, math.Sqrt(final * slices.Max(m.variance()))},
	} {
		// A Go function may be called with states of samples only.
		if !force.f.IsOpaque() {
			push = max(push, force.effect*largestFinite(b.probe(force.f, Sizes{}, 0)))
		}
	}
	speed := max(largestFinite(v), push)
	height := largestFinite(u)
	return Sizes{U: max(height, speed*final), V: max(speed, height/final)}
}

func largestFinite(values []float64) (largest float64) {
	for _, x := range values {
		if isFinite(x) {
			largest = max(largest, math.Abs(x))
		}
	}
	return largest
}

// initialValues returns u₀ for 0 and v₀ for 1, of the first lane and with their boundary values.
func (b *Batch) initialValues(which int) []float64 {
	values := make([]float64, b.Model.Space.Nodes())
	for node := range values {
		values[node] = b.initial.Output(which).At(0, node)[0]
	}
	return values
}

// checkInitialData refuses data that have no value at an interior node.
// It describes those that are not zero on the boundary.
func (b *Batch) checkInitialData() (offBoundary []string, err error) {
	m := b.Model
	grid := m.Spec.Mesh
	for i, f := range []*expr.Node{m.U0, m.V0} {
		name, values, size := []string{"u0", "v0"}[i], b.initialValues(i), 0.0
		for node, value := range values {
			if grid.Boundary[node] {
				continue
			}
			if size = max(size, math.Abs(value)); !(size <= Largest) {
				return nil, fmt.Errorf(
					"%s is %g at %s; it must be finite at every interior node, in units that keep it below %g",
					name, value, grid.Place(grid.Points[node]), Largest)
			}
		}
		if !f.IsOpaque() && f.Kind != expr.Constant {
			// A short wave may be zero, up to rounding, at all nodes.
			size = max(size, largestFinite(b.onGauge(f)))
		}
		at := slices.IndexFunc(m.Space.BoundaryNodes, func(node int32) bool {
			return !(math.Abs(values[node]) <= negligible*size)
		})
		if at >= 0 {
			node := m.Space.BoundaryNodes[at]
			offBoundary = append(offBoundary, fmt.Sprintf("%s is %.3g at the boundary point %s",
				name, values[node], grid.Place(grid.Points[node])))
		}
	}
	return offBoundary, nil
}

// Revisions says what release 0.1.0 did wrong for a solution of these sizes.
func (s Sizes) Revisions() []string {
	if size := s.Both(); size < 1e-55 || size > 1e50 {
		return []string{"lost variances and reported blow-ups for solutions of this size"}
	}
	return nil
}
