package system

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// probedTime is a share of T at which no simple formula vanishes.
const probedTime = 0.618

// Traits are the properties of F or σ on which the theory turns.
type Traits struct {
	Zero, UsesU, UsesV bool
	// GoCode says that this is a Go function, whose smoothness is unknown.
	GoCode bool
	// Unknown says that it is not known whether the function uses u and v. It may use both.
	Unknown bool
	// Lipschitz and AffineInV are false only where there is evidence against them.
	Lipschitz, AffineInV bool
}

// traits examines F or σ: symbolically where it can, and by its values at probing points.
// A Go function is never probed, as it need be valid for the states of samples only.
func (b *Batch) traits(f *expr.Node) Traits {
	m := b.System
	traits := Traits{Zero: f.Is(0), UsesU: f.Uses(m.U), UsesV: f.Uses(m.V)}
	if f.IsOpaque() {
		// A function of u alone has said what it uses.
		return Traits{
			UsesU: !traits.UsesV, Unknown: traits.UsesV,
			GoCode: true, Lipschitz: true, AffineInV: true,
		}
	}
	du := m.Graph.Partial(f, m.U)
	dv := m.Graph.Partial(f, m.V)
	traits.AffineInV = !dv.Uses(m.U) && !dv.Uses(m.V)
	jumps := (traits.UsesU && du.Is(0)) || (traits.UsesV && dv.Is(0))
	traits.Lipschitz = !jumps && b.isBounded(du) && b.isBounded(dv)
	return traits
}

// probe returns the values of f at some nodes that are not fixed, for all pairs of u and v from
// levels, each in its own unit.
func (b *Batch) probe(f *expr.Node, unit Sizes, levels ...float64) []float64 {
	const nodesProbed = 7
	m := b.System
	grid := m.Spec.Mesh
	var points []mesh.Point
	var us, vs []float64
	for i := range nodesProbed {
		node := (2*i + 1) * len(grid.Points) / (2 * nodesProbed)
		for m.Space.Unknowns.IsFixed(node) {
			node = (node + 1) % len(grid.Points)
		}
		for _, u := range levels {
			for _, v := range levels {
				points = append(points, grid.Points[node])
				us = append(us, unit.U*u)
				vs = append(vs, unit.V*v)
			}
		}
	}
	return b.evaluateAt(f, points, 0, us, vs, probedTime*m.Spec.T)
}

// isBounded looks for a pole of a derivative at simple numbers, and for growth far out.
func (b *Batch) isBounded(derivative *expr.Node) bool {
	m := b.System
	if !derivative.Uses(m.U) && !derivative.Uses(m.V) {
		return true
	}
	largest := func(unit Sizes, levels ...float64) float64 {
		var signed []float64
		for _, x := range levels {
			signed = append(signed, x, -x)
		}
		return largestOf(b.probe(derivative, unit, signed...))
	}
	simple := []float64{0, 0.25, 0.5, 1, 2, 3, 4, 5, 10, 30}
	near := max(largest(Sizes{1, 1}, simple...), largest(m.Sizes, simple...))
	far := largest(Sizes{max(1, m.Sizes.U), max(1, m.Sizes.V)}, 0, 1e7, 1.7e7, 2.9e7)
	// Far out a NaN is overflow in a bounded quotient at least as often as it is growth.
	return isFinite(near) && !(far > 100*near)
}

// noiseOnBoundary reports whether σ(0, 0)·eⱼ differs from zero at a fixed node.
func (b *Batch) noiseOnBoundary() bool {
	m := b.System
	if m.Spec.Rough != nil || len(m.Space.Unknowns.Fixed) == 0 {
		return false
	}
	grid := m.Spec.Mesh
	boundary := m.Space.Unknowns.Fixed
	points := make([]mesh.Point, len(boundary))
	for i, node := range boundary {
		points[i] = grid.Points[node]
	}
	zero := make([]float64, len(points))
	sigma := b.evaluateAt(m.Sigma, points, 0, zero, zero, 0)

	size := largestFinite(sigma)
	if !m.Sigma.IsOpaque() {
		size = max(size, largestFinite(b.probe(m.Sigma, m.Sizes, 0, 0.3)))
	} else {
		inside := b.Evaluate(m.Sigma, 0, b.startOf(initialU), b.startOf(initialV), 0)
		size = max(size, largestFinite(inside))
	}
	q := m.Noise.Variance()
	floor := negligible * size * math.Sqrt(slices.Max(q))
	var suspects []mesh.Point
	var factors []float64
	for i, node := range boundary {
		if math.Abs(sigma[i])*math.Sqrt(q[node]) > floor {
			suspects = append(suspects, points[i])
			factors = append(factors, math.Abs(sigma[i]))
		}
	}
	if len(suspects) == 0 || m.Projected == 0 {
		return len(suspects) > 0
	}
	// The projection of a mode need not vanish where the mode does.
	for i, variance := range m.givenVariance(suspects) {
		if factors[i]*math.Sqrt(variance) > floor {
			return true
		}
	}
	return false
}

// givenVariance returns Σ eⱼ² for the noise as it was given. Its formulas were read before, and so
// have no faults.
func (m *System) givenVariance(points []mesh.Point) []float64 {
	if m.Spec.Kernel != nil {
		q, _ := m.parseKernel()
		return q(points, points)
	}
	variance := make([]float64, len(points))
	modes, _ := m.parseModes()
	for _, mode := range modes {
		for i, value := range m.evaluate(mode, points, nil) {
			variance[i] += value * value
		}
	}
	return variance
}

// opposing returns the largest −F_u or −F_v in the first lane's initial state.
func (b *Batch) opposing(variable *expr.Node) (largest float64) {
	m := b.System
	if m.F.IsOpaque() {
		return 0
	}
	slope := m.Graph.Derivative(m.F, variable)
	for _, value := range b.Evaluate(slope, 0, b.startOf(initialU), b.startOf(initialV), 0) {
		if isFinite(value) {
			largest = max(largest, -value)
		}
	}
	return largest
}
