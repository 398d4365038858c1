package sparse

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// chunkRows is how many rows a sweep does before the next sweep has its turn.
const chunkRows = 512

// sweepsInFlight follow each other through the rows, closely enough to share the cache.
const sweepsInFlight = 5

// Relaxation is successive over-relaxation from zero, with a number of sweeps that is fixed for the
// matrix. So it is one linear map for all lanes, with no inner products and no memory of earlier
// solves. It suits a matrix that is not far from its diagonal, as M + cK is for small steps.
//
// It works on a field of its own, which holds the iterate and then the load, both by rank.
type Relaxation struct {
	// order gives the node of each rank.
	order  []int32
	sweeps int
	// chunks[i] relaxes the ranks from i·chunkRows on.
	chunks []*lanes.BlockMatrix
	// lag is the farthest that a chunk reads, in chunks.
	lag int
}

// NewRelaxation prepares to solve with the given rows and columns, in rising order, of a symmetric
// positive definite matrix. It returns nil if that takes too many sweeps.
func (p *Pattern) NewRelaxation(values []float64, rows []int32) *Relaxation {
	r := &Relaxation{order: p.redBlack(values, rows)}
	work := make([]lanes.Row, 2*len(rows))
	r.setChunks(p, values, 1)
	// Young's ω = 2/(1 + √(1 − ρ)), for the rate ρ of Gauss–Seidel.
	// A poor estimate of the rate costs sweeps, and no accuracy.
	rate := r.estimateRate(work)
	if !(rate < 1) {
		return nil
	}
	r.setChunks(p, values, 2/(1+math.Sqrt(1-rate)))
	if !r.countSweeps(work) {
		return nil
	}
	return r
}

// setChunks writes the sweep xᵢ ← (1 − ω)xᵢ + ω(bᵢ − Σ Aᵢⱼxⱼ)/Aᵢᵢ, summed over j ≠ i.
func (r *Relaxation) setChunks(p *Pattern, values []float64, omega float64) {
	rank := unset(p.Rows())
	for i, node := range r.order {
		rank[node] = int32(i)
	}
	r.chunks = nil
	var sum terms
	for nodes := range slices.Chunk(r.order, chunkRows) {
		chunk := &lanes.BlockMatrix{}
		for _, node := range nodes {
			scale := omega / values[p.Find(node, node)]
			sum.reset()
			sum.add(int32(len(r.order))+rank[node], scale)
			if omega != 1 {
				sum.add(rank[node], 1-omega)
			}
			for at := p.Start[node+1] - 1; at >= p.Start[node]; at-- {
				column := p.Columns[at]
				if column != node && rank[column] >= 0 && values[at] != 0 {
					sum.add(rank[column], -scale*values[at])
					r.lag = max(r.lag, int(rank[column])/chunkRows-len(r.chunks))
				}
			}
			chunk.Append([]int32{rank[node]}, sum.sources, sum.weights)
		}
		r.chunks = append(r.chunks, chunk)
	}
}

// NewSolver returns one worker's function that replaces x by the solution, at the rows.
func (r *Relaxation) NewSolver() func(x []lanes.Row) {
	work := lanes.NewField(2 * len(r.order))
	iterate := work[:len(r.order)]
	load := work[len(r.order):]
	return func(x []lanes.Row) {
		clear(iterate)
		for rank, node := range r.order {
			load[rank] = x[node]
		}
		r.relax(work, r.sweeps)
		for rank, node := range r.order {
			x[node] = iterate[rank]
		}
	}
}

// relax does several sweeps in each pass over memory, to the bits of one after the other.
func (r *Relaxation) relax(work []lanes.Row, sweeps int) {
	for ; sweeps > 0; sweeps -= sweepsInFlight {
		inFlight := min(sweeps, sweepsInFlight)
		for front := range len(r.chunks) + (inFlight-1)*r.lag {
			for sweep := range inFlight {
				if chunk := front - sweep*r.lag; chunk >= 0 && chunk < len(r.chunks) {
					r.chunks[chunk].Set(work, work)
				}
			}
		}
	}
}
