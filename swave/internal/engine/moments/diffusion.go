package moments

import (
	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/noise"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// nodalDiffusion computes Σ Bⱼ C Bⱼᵀ at a cost that is free of the number of modes.
// It projects E[σ(x) σ(y)]·Σ eⱼ(x) eⱼ(y) in both x and y.
type nodalDiffusion struct {
	nodes, rowOfOne int
	// sigma holds the coefficients of u, v and 1 in σ at each node.
	sigma [3][]float64
	// covariance is Σ eⱼ eⱼᵀ.
	covariance, forces, spare *matrix
	solver                    fem.Solver
}

func newNodalDiffusion(s *propagator, term int) *nodalDiffusion {
	m := s.System
	nodes := m.Space.Nodes()
	size := (nodes + lanes.Width - 1) / lanes.Width * lanes.Width
	batch := m.NewBatch(0)
	d := &nodalDiffusion{
		nodes: nodes, rowOfOne: s.rowOfOne,
		covariance: newMatrix(size, size), forces: newMatrix(size, size), spare: newMatrix(size, size),
		solver: m.Operators.Factor(fem.Combination{})(batch.Medium),
	}
	rest := make([]float64, nodes)
	g := m.Graph
	sigma := m.Diffusion[term].Sigma
	for i, f := range []*expr.Node{g.Derivative(sigma, m.U), g.Derivative(sigma, m.V), sigma} {
		d.sigma[i] = batch.Evaluate(f, 0, rest, rest, 0)
	}
	d.sumModes(batch.Fill(term), m.Diffusion[term].Noise.Modes())
	return d
}

func (d *nodalDiffusion) sumModes(fill noise.Fill, count int) {
	increments := make([]lanes.Row, count)
	modes := lanes.NewField(d.nodes)
	for first := 0; first < len(increments); first += lanes.Width {
		clear(increments)
		for lane := range min(lanes.Width, len(increments)-first) {
			increments[first+lane][lane] = 1
		}
		fill(modes, increments)
		for i := range modes {
			for j := range modes {
				*d.covariance.at(i, j) += floats.Dot(modes[i][:], modes[j][:])
			}
		}
	}
}

// add adds weight·Σ Bⱼ c Bⱼᵀ to dst.
func (d *nodalDiffusion) add(dst *matrix, weight float64, c *matrix) {
	ofU, ofV, ofOne := d.sigma[0], d.sigma[1], d.sigma[2]
	// withSigma is the mean of σ at node i times an entry of the state.
	withSigma := func(i, entry int) float64 {
		return ofU[i]**c.at(i, entry) + ofV[i]**c.at(d.nodes+i, entry) +
			ofOne[i]**c.at(d.rowOfOne, entry)
	}
	for i := range d.nodes {
		withOne := withSigma(i, d.rowOfOne)
		for j := range d.nodes {
			mean := ofU[j]*withSigma(i, j) + ofV[j]*withSigma(i, d.nodes+j) + ofOne[j]*withOne
			*d.forces.at(i, j) = mean * *d.covariance.at(i, j)
		}
	}
	d.project(d.spare, d.forces)
	d.project(d.spare, d.spare.transposeTo(d.forces))
	for i := range d.nodes {
		for j := range d.nodes {
			*dst.at(d.nodes+i, d.nodes+j) += weight * *d.spare.at(i, j)
		}
	}
}

func (d *nodalDiffusion) project(dst, src *matrix) {
	for b := range src.columns / lanes.Width {
		d.solver.Solve(dst.block(b)[:d.nodes], src.block(b)[:d.nodes], lanes.Zeros(d.nodes))
	}
}
