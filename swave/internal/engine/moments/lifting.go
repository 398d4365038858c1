package moments

import "gonum.org/v1/gonum/floats"

// energy is norms with the inertia, for u = w + g and v = w_t + g_t.
// c holds the moments of w at that time.
func (s *propagator) energy(c *matrix, time float64) Norms {
	m := s.System
	norms := s.norms(c, m.Operators.Inertia)
	if m.Lifting == nil {
		return norms
	}
	space := m.Space
	nodes := space.Nodes()
	rest := make([]float64, nodes)
	batch := m.NewBatch(0)
	var g, sums [2][]float64
	for field := range g {
		g[field] = batch.Evaluate(m.Lifting.Derivatives[field], 0, rest, rest, time)
		// E(w + g)² − E w² is (2 E w + g)·g.
		for i, value := range g[field] {
			sums[field] = append(sums[field], value+2**c.at(field*nodes+i, s.rowOfOne))
		}
	}
	norms[U] += floats.Dot(sums[0], space.Multiply(space.Mass, g[0]))
	norms[GradU] += floats.Dot(sums[0], space.Multiply(space.Stiffness, g[0]))
	norms[V] += floats.Dot(sums[1], space.Multiply(m.Operators.Inertia, g[1]))
	for i := range s.potential[0] {
		slope := s.potential[1][i] + s.potential[2][i]*sums[0][i]
		norms[Potential] += space.Weights[i] * slope * g[0][i]
	}
	return norms
}
