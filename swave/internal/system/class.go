package system

import (
	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/noise"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// ProbedTime is a share of T at which no simple formula vanishes.
const ProbedTime = 0.618

// Class is what the theory of a system turns on, and so the orders and the energy to expect.
type Class struct {
	// Sigma covers all terms, and Regularity is that of the roughest.
	F, Sigma   Traits
	Regularity noise.Regularity
	// Projected counts the modes that are too short for the mesh.
	Projected int
	// Random says that samples differ.
	Random bool
	// Conservative says that the only force is that of a potential, so the energy is constant.
	Conservative bool
	// Restoring is the largest −F_u at the start, and Damping the largest −F_v plus what B adds.
	// Each is 0 if it is not positive or not known.
	Restoring, Damping float64
}

// Class looks at the first sample of an examined system.
func (b *Batch) Class() Class {
	m := b.System
	posed := m.AsPosed()
	c := Class{
		F: b.traits(posed.F), Sigma: b.traits(m.Graph.Const(0)), Projected: m.Projected(),
		Restoring: b.opposing(m.U), Damping: b.opposing(m.V) + m.Operators.DampingRates[1],
	}
	for i, term := range m.Diffusion {
		c.Sigma = c.Sigma.beside(b.traits(posed.Diffusion[i].Sigma))
		if term.Sigma.Is(0) {
			continue
		}
		r := noise.RegularityOf(term.Noise, m.Space)
		if r.Known && (!c.Regularity.Known || r.Derivatives < c.Regularity.Derivatives) {
			c.Regularity = r
		}
	}
	c.Random = !c.Sigma.Zero || m.IsRandom()
	isForced := !m.Forcing().Is(0) || !c.Sigma.Zero || m.IsMoved() || m.Operators.Damping != nil
	c.Conservative = m.Potential != nil && !isForced
	return c
}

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

// beside returns the traits of two functions together.
func (t Traits) beside(o Traits) Traits {
	return Traits{
		Zero: t.Zero && o.Zero, UsesU: t.UsesU || o.UsesU, UsesV: t.UsesV || o.UsesV,
		GoCode: t.GoCode || o.GoCode, Unknown: t.Unknown || o.Unknown,
		Lipschitz: t.Lipschitz && o.Lipschitz, AffineInV: t.AffineInV && o.AffineInV,
	}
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

// Probe returns the values of f at some nodes that are not fixed, for all pairs of u and v from
// levels, each in its own unit.
func (b *Batch) Probe(f *expr.Node, unit Sizes, levels ...float64) []float64 {
	const nodesProbed = 7
	m := b.System
	grid := m.Mesh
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
	return b.EvaluateAt(f, points, 0, us, vs, ProbedTime*m.T)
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
		return magnitude.Largest(b.Probe(derivative, unit, signed...))
	}
	simple := []float64{0, 0.25, 0.5, 1, 2, 3, 4, 5, 10, 30}
	near := max(largest(Sizes{1, 1}, simple...), largest(m.Sizes, simple...))
	far := largest(Sizes{max(1, m.Sizes.U), max(1, m.Sizes.V)}, 0, 1e7, 1.7e7, 2.9e7)
	// Far out a NaN is overflow in a bounded quotient at least as often as it is growth.
	return magnitude.IsFinite(near) && !(far > 100*near)
}

// opposing returns the largest −F_u or −F_v in the first lane's initial state.
func (b *Batch) opposing(variable *expr.Node) (largest float64) {
	m := b.System
	if m.F.IsOpaque() {
		return 0
	}
	slope := m.Graph.Derivative(m.F, variable)
	u, v := b.Start()
	for _, value := range b.Evaluate(slope, 0, u, v, 0) {
		if magnitude.IsFinite(value) {
			largest = max(largest, -value)
		}
	}
	return largest
}
