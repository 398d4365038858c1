package model

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/expr"
	"github.com/stochwave/stochwave/swave/internal/mesh"
)

const (
	// Largest is the size beyond which a solution has blown up. The variance of its energy still fits a double.
	Largest = 1e60
	// negligible is the relative size of rounding errors such as sin π.
	negligible = 1e-8
)

// Traits are the properties of F or σ on which the theory turns.
type Traits struct {
	Zero, UsesU, UsesV bool
	// Lipschitz and AffineInV are false only where there is evidence against them.
	Lipschitz, AffineInV bool
}

// Traits examines F or σ: symbolically where it can, and by its values at probing points.
func (b *Batch) Traits(f *expr.Node) Traits {
	m := b.Model
	traits := Traits{Zero: f.Is(0), UsesU: f.Uses(m.U), UsesV: f.Uses(m.V), Lipschitz: true, AffineInV: true}
	if f.IsOpaque() {
		// A Go function may be valid for small arguments only, so it is probed gently.
		at := b.probe(f, []float64{0.125, 0.375})
		traits.UsesU, traits.UsesV = varies(at, 2), varies(at, 1)
		return traits
	}
	du, dv := m.Graph.Derivative(f, m.U), m.Graph.Derivative(f, m.V)
	traits.AffineInV = !dv.Uses(m.U) && !dv.Uses(m.V)
	jumps := (traits.UsesU && du.Is(0)) || (traits.UsesV && dv.Is(0))
	traits.Lipschitz = !jumps && b.isBounded(du) && b.isBounded(dv)
	return traits
}

// probe returns the values of f at some interior nodes, for all pairs of u and v from levels; v runs fastest.
func (b *Batch) probe(f *expr.Node, levels []float64) []float64 {
	const nodesProbed = 7
	m := b.Model
	grid := m.Spec.Mesh
	var points []mesh.Point
	var us, vs []float64
	for i := range nodesProbed {
		node := (2*i + 1) * len(grid.Points) / (2 * nodesProbed)
		for grid.Boundary[node] {
			node = (node + 1) % len(grid.Points)
		}
		for _, u := range levels {
			for _, v := range levels {
				points, us, vs = append(points, grid.Points[node]), append(us, u), append(vs, v)
			}
		}
	}
	return b.evaluateAt(f, points, 0, us, vs, 0.618*m.Spec.T)
}

// varies reports whether values differ at a stride, within blocks of twice that stride.
func varies(values []float64, stride int) bool {
	for i := range values {
		if i&stride == 0 && math.Float64bits(values[i]) != math.Float64bits(values[i+stride]) {
			return true
		}
	}
	return false
}

// isBounded looks for a pole of a derivative at simple numbers, and for growth far out.
func (b *Batch) isBounded(derivative *expr.Node) bool {
	if !derivative.Uses(b.Model.U) && !derivative.Uses(b.Model.V) {
		return true
	}
	largest := func(scale float64, levels ...float64) float64 {
		var signed []float64
		for _, x := range levels {
			signed = append(signed, scale*x, -scale*x)
		}
		values := b.probe(derivative, signed)
		return max(slices.Max(values), -slices.Min(values))
	}
	near := largest(1, 0, 0.25, 0.5, 1, 2, 3, 4, 5, 10, 30)
	far := largest(1e7, 0, 1, 1.7, 2.9)
	// Far out a NaN is overflow in a bounded quotient, as in sech, at least as often as it is growth.
	return isFinite(near) && !(far > 100*near)
}

// NoiseOnBoundary reports whether σ(0, 0)·eⱼ differs from zero at a boundary node.
func (b *Batch) NoiseOnBoundary() bool {
	m := b.Model
	zero, q := make([]float64, m.Space.Nodes()), m.variance()
	sigma := b.Evaluate(m.Sigma, 0, zero, zero, 0)
	floor := negligible * math.Sqrt(slices.Max(q))
	return slices.ContainsFunc(m.Space.BoundaryNodes, func(node int32) bool { return math.Abs(sigma[node])*math.Sqrt(q[node]) > floor })
}
