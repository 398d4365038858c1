package sparse

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Cholesky is A = L Lᵀ, as the forward and the backward substitution.
type Cholesky struct{ forward, backward *lanes.BlockMatrix }

// Solve replaces x by the solution, at the nodes of the order.
func (c Cholesky) Solve(x []lanes.Row) {
	c.forward.Set(x, x)
	c.backward.Set(x, x)
}

// negligible is half the relative rounding error of a double.
const negligible = 0x1p-54

// Factor computes L row by row ("up-looking"), for a symmetric positive definite matrix:
//
//	Lᵢⱼ = (Aᵢⱼ − Σ Lᵢₖ Lⱼₖ)/Lⱼⱼ over k < j,  Lᵢᵢ² = Aᵢᵢ − Σ Lᵢₖ² over k < i.
func (a *Analysis) Factor(values []float64) Cholesky {
	l, forward := a.computeFactor(values)
	var known terms
	backward := NewRecurrence(a.Rows())
	backward.matrix.ReserveLike(forward)
	for j := len(a.Order) - 1; j >= 0; j-- {
		for at := l.start[j]; at < l.end[j]; at++ {
			known.add(a.Order[l.rows[at]], l.entries[at])
		}
		backward.addSubstitution(a.Order[j], l.diagonal[j], &known)
	}
	return Cholesky{forward, backward.BlockMatrix()}
}

// LeanFactor is Factor in half the memory. It returns the function that replaces x by the solution.
func (a *Analysis) LeanFactor(values []float64) func(x []lanes.Row) {
	_, forward := a.computeFactor(values)
	matrix := forward.Reversible()
	return func(x []lanes.Row) {
		matrix.Set(x, x)
		matrix.Transposed(x)
	}
}

// addSubstitution adds the row x[node] = (x[node] − known)/diagonal, and empties known.
func (b *Builder) addSubstitution(node int32, diagonal float64, known *terms) {
	known.add(node, -1)
	for j := range known.weights {
		known.weights[j] /= -diagonal
	}
	b.Add(node, known.sources, known.weights)
	known.reset()
}

// lowerFactor is L while it is computed, indexed by rank.
type lowerFactor struct {
	treeWalk
	diagonal []float64
	// Below the diagonal, column j has the rows and entries from start[j] to end[j].
	start, end []int
	rows       []int32
	entries    []float64
	// remainder is what is left to eliminate of the matrix's row. Between rows it is zero.
	remainder []float64
}

// computeFactor returns L, and the forward substitution.
func (a *Analysis) computeFactor(values []float64) (*lowerFactor, *lanes.BlockMatrix) {
	n := len(a.Order)
	l := &lowerFactor{
		treeWalk:  a.newWalk(),
		diagonal:  make([]float64, n),
		start:     make([]int, n+1),
		end:       make([]int, n),
		remainder: make([]float64, n),
	}
	for j, count := range a.counts {
		l.start[j+1] = l.start[j] + int(count)
		l.end[j] = l.start[j]
	}
	l.rows = make([]int32, l.start[n])
	l.entries = make([]float64, l.start[n])
	var known terms
	forward := NewRecurrence(l.Rows())
	for i, node := range l.Order {
		l.computeRow(i, values, &known)
		forward.addSubstitution(node, l.diagonal[i], &known)
	}
	return l, forward.BlockMatrix()
}

// computeRow adds row i to L, and lists its entries left of the diagonal in row.
func (l *lowerFactor) computeRow(i int, values []float64, row *terms) {
	x := l.remainder
	node := l.Order[i]
	for at := l.Start[node]; at < l.Start[node+1]; at++ {
		j := l.rank[l.Columns[at]]
		if j >= 0 && int(j) <= i {
			x[j] = values[at]
		}
	}
	pivot := x[i]
	x[i] = 0
	scale := math.Sqrt(pivot)
	for _, j := range l.rowOfFactor(int32(i)) {
		entry := x[j] / l.diagonal[j]
		x[j] = 0
		// Entries decay away from the diagonal, the faster the smaller the step.
		// Those below rounding are left out.
		if math.Abs(entry) < negligible*min(l.diagonal[j], scale) {
			continue
		}
		column := l.entries[l.start[j]:l.end[j]]
		for at, later := range l.rows[l.start[j]:l.end[j]] {
			x[later] -= column[at] * entry
		}
		pivot -= entry * entry
		l.rows[l.end[j]] = int32(i)
		l.entries[l.end[j]] = entry
		l.end[j]++
		row.add(l.Order[j], entry)
	}
	l.diagonal[i] = math.Sqrt(pivot)
}
