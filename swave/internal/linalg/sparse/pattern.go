// Package sparse solves symmetric positive definite systems for all lanes at once.
//
// A matrix is a [Pattern] with values. The direct solver orders the unknowns with
// [Pattern.Dissect], finds the factor's shape with [Pattern.Analyse] and its values with
// [Analysis.Factor]. Where that would be too large, there are [Relaxation] and [CG]. Factors and
// sweeps become a [lanes.BlockMatrix], so one kernel runs them all. [Inverter] finds the diagonal
// of an inverse.
//
// The methods are those of Davis, "Direct Methods for Sparse Linear Systems" (2006), and of Saad,
// "Iterative Methods for Sparse Linear Systems" (2003).
package sparse

import "slices"

// Pattern is where a matrix has entries, as compressed sparse rows: row i has the sorted columns
// Columns[Start[i]:Start[i+1]]. A matrix is a Pattern with a slice of values beside Columns.
type Pattern struct {
	Start   []int
	Columns []int32
}

func (p *Pattern) Rows() int { return len(p.Start) - 1 }

func (p *Pattern) Row(i int) []int32 { return p.Columns[p.Start[i]:p.Start[i+1]] }

// Find returns the position of an entry that the pattern has.
func (p *Pattern) Find(row, column int32) int {
	offset, _ := slices.BinarySearch(p.Row(int(row)), column)
	return p.Start[row] + offset
}

func (p *Pattern) Multiply(values, x []float64) []float64 {
	product := make([]float64, p.Rows())
	for i := range product {
		for at := p.Start[i]; at < p.Start[i+1]; at++ {
			product[i] += values[at] * x[p.Columns[at]]
		}
	}
	return product
}
