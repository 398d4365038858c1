package sparse

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Analysis is the shape of the Cholesky factor L of the rows and columns in Order, taken in that order.
type Analysis struct {
	*Pattern
	Order []int32
	// Entries counts those of L, and Work the multiplications that compute it.
	Entries int
	Work    float64

	// rank is a node's place in Order, or −1. The others are indexed by rank.
	rank, parent, counts []int32
	visited, stack       []int32
}

// Analyse finds the elimination tree and the column counts. It returns nil once L has more than limit entries.
func (p *Pattern) Analyse(order []int32, limit int) *Analysis {
	n := len(order)
	none := func(count int) []int32 { return slices.Repeat([]int32{-1}, count) }
	a := &Analysis{Pattern: p, Order: order, rank: none(p.Rows()), parent: none(n), visited: none(n), counts: make([]int32, n), stack: make([]int32, n)}
	for i, node := range order {
		a.rank[node] = int32(i)
	}
	for i := range order {
		row := a.rowOfFactor(int32(i))
		for _, j := range row {
			a.counts[j]++
			a.Work += float64(a.counts[j])
		}
		if a.Entries += len(row) + 1; a.Entries > limit {
			return nil
		}
	}
	return a
}

// rowOfFactor returns the columns of row i of L left of the diagonal, each before those that depend on it.
// Rows must be asked for in order; the first pass builds the tree.
func (a *Analysis) rowOfFactor(i int32) []int32 {
	top := len(a.stack)
	a.visited[i] = i
	for _, node := range a.Row(int(a.Order[i])) {
		length := 0
		for j := a.rank[node]; j >= 0 && j < i && a.visited[j] != i; j = a.parent[j] {
			if a.parent[j] < 0 {
				a.parent[j] = i
			}
			a.stack[length], a.visited[j] = j, i
			length++
		}
		top -= length
		copy(a.stack[top:], a.stack[:length])
	}
	return a.stack[top:]
}

// Cholesky is a factored matrix, as the sweeps that solve with L and with Lᵀ.
type Cholesky struct{ forward, backward *lanes.Sweep }

// Solve replaces x by the solution, at the nodes of the order.
func (c Cholesky) Solve(x []lanes.Row) {
	c.forward.Set(x, x)
	c.backward.Set(x, x)
}

// negligible is half the relative rounding error of a double.
const negligible = 0x1p-54

// Factor computes L row by row, for a symmetric positive definite matrix.
func (a *Analysis) Factor(values []float64) Cholesky {
	n := len(a.Order)
	start, end := make([]int, n+1), make([]int, n)
	for j, count := range a.counts {
		start[j+1], end[j] = start[j]+int(count), start[j]
	}
	rows, entries := make([]int32, start[n]), make([]float64, start[n])
	diagonal, x := make([]float64, n), make([]float64, n)
	var sources []int32
	var weights []float64
	// finish adds the row that takes node i's own value minus the listed terms, and divides by its diagonal.
	finish := func(b *builder, i int) {
		sources, weights = append(sources, a.Order[i]), append(weights, -1)
		for j := range weights {
			weights[j] /= -diagonal[i]
		}
		b.add(a.Order[i], sources, weights)
		sources, weights = sources[:0], weights[:0]
	}
	forward, backward := newBuilder(a.Rows(), true), newBuilder(a.Rows(), true)
	for i, node := range a.Order {
		for at := a.Start[node]; at < a.Start[node+1]; at++ {
			if j := a.rank[a.Columns[at]]; j >= 0 && int(j) <= i {
				x[j] = values[at]
			}
		}
		pivot, scale := x[i], math.Sqrt(x[i])
		x[i] = 0
		for _, j := range a.rowOfFactor(int32(i)) {
			entry, column := x[j]/diagonal[j], entries[start[j]:end[j]]
			// Entries decay away from the diagonal, the faster the smaller the step. Those below rounding are left out.
			if x[j] = 0; math.Abs(entry) < negligible*min(diagonal[j], scale) {
				continue
			}
			for at, row := range rows[start[j]:end[j]] {
				x[row] -= column[at] * entry
			}
			pivot -= entry * entry
			rows[end[j]], entries[end[j]] = int32(i), entry
			end[j]++
			sources, weights = append(sources, a.Order[j]), append(weights, entry)
		}
		diagonal[i] = math.Sqrt(pivot)
		finish(forward, i)
	}
	for j := n - 1; j >= 0; j-- {
		for at := start[j]; at < end[j]; at++ {
			sources, weights = append(sources, a.Order[rows[at]]), append(weights, entries[at])
		}
		finish(backward, j)
	}
	return Cholesky{forward.flush(), backward.flush()}
}
