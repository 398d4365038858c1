// Package sparse solves symmetric positive definite systems for all lanes at once.
package sparse

import "slices"

// Pattern is where a matrix has entries: row i has the sorted columns Columns[Start[i]:Start[i+1]].
// A matrix is a Pattern with a slice of values beside Columns.
type Pattern struct {
	Start   []int
	Columns []int32
}

// Rows returns the number of rows.
func (p *Pattern) Rows() int { return len(p.Start) - 1 }

// Row returns the columns of row i.
func (p *Pattern) Row(i int) []int32 { return p.Columns[p.Start[i]:p.Start[i+1]] }

// Find returns the position of an entry that the pattern has.
func (p *Pattern) Find(row, column int32) int {
	offset, _ := slices.BinarySearch(p.Row(int(row)), column)
	return p.Start[row] + offset
}

// Multiply returns the product of a matrix and one vector.
func (p *Pattern) Multiply(values, x []float64) []float64 {
	product := make([]float64, p.Rows())
	for i := range product {
		for at := p.Start[i]; at < p.Start[i+1]; at++ {
			product[i] += values[at] * x[p.Columns[at]]
		}
	}
	return product
}
