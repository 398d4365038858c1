package sparse

import "slices"

// Analysis is the shape of the Cholesky factor L of the rows and columns in Order, taken in that
// order.
type Analysis struct {
	*Pattern
	Order []int32
	// Entries counts those of L, and Work the multiplications that compute it.
	Entries int
	Work    float64

	// rank is a node's place in Order, or −1. The others are indexed by rank.
	rank []int32
	// parent is the elimination tree, and counts has the entries of each column below the diagonal.
	parent, counts []int32
}

// treeWalk is one goroutine's way through the rows of L.
type treeWalk struct {
	*Analysis
	visited, stack []int32
}

func unset(count int) []int32 { return slices.Repeat([]int32{-1}, count) }

func (a *Analysis) newWalk() treeWalk {
	return treeWalk{a, unset(len(a.Order)), make([]int32, len(a.Order))}
}

// MaxWork is the most multiplications of a factor, which takes minutes then.
const MaxWork = 5e10

// Analyse finds the elimination tree and the column counts.
// It returns nil once L has more than limit entries, or takes more than MaxWork.
func (p *Pattern) Analyse(order []int32, limit int) *Analysis {
	n := len(order)
	a := &Analysis{
		Pattern: p,
		Order:   order,
		rank:    unset(p.Rows()),
		parent:  unset(n),
		counts:  make([]int32, n),
	}
	for i, node := range order {
		a.rank[node] = int32(i)
	}
	walk := a.newWalk()
	for i := range order {
		row := walk.rowOfFactor(int32(i))
		for _, j := range row {
			a.counts[j]++
			a.Work += float64(a.counts[j])
		}
		a.Entries += len(row) + 1
		if a.Entries > limit || a.Work > MaxWork {
			return nil
		}
	}
	return a
}

// rowOfFactor returns the columns of row i of L left of the diagonal, each before those that depend
// on it. They lie on the paths in the elimination tree from the entries of the matrix's row up to
// i. Rows must be asked for in order; the first pass builds the tree.
func (a *treeWalk) rowOfFactor(i int32) []int32 {
	top := len(a.stack)
	a.visited[i] = i
	for _, node := range a.Row(int(a.Order[i])) {
		length := 0
		for j := a.rank[node]; j >= 0 && j < i && a.visited[j] != i; j = a.parent[j] {
			if a.parent[j] < 0 {
				a.parent[j] = i
			}
			a.visited[j] = i
			a.stack[length] = j
			length++
		}
		top -= length
		copy(a.stack[top:], a.stack[:length])
	}
	return a.stack[top:]
}
