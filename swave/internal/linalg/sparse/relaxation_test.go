package sparse

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// banded returns a matrix with −1 at the given distances from the diagonal.
func banded(n int, diagonal float64, distances ...int) (*Pattern, []float64, []int32) {
	p := &Pattern{Start: []int{0}}
	var values []float64
	var rows []int32
	for row := range n {
		for column := range n {
			if column == row {
				values = append(values, diagonal)
			} else if slices.Contains(distances, max(row-column, column-row)) {
				values = append(values, -1)
			} else {
				continue
			}
			p.Columns = append(p.Columns, int32(column))
		}
		p.Start = append(p.Start, len(p.Columns))
		rows = append(rows, int32(row))
	}
	return p, values, rows
}

func TestSweepsInFlightGiveTheBitsOfSingleSweeps(t *testing.T) {
	const n = 9*chunkRows + 17
	for _, far := range []int{31, chunkRows + 189, n - 1} {
		p, values, rows := banded(n, 6, 1, far)
		r := p.NewRelaxation(values, rows)
		together := make([]lanes.Row, 2*n)
		random := rand.New(rand.NewPCG(3, 4))
		for i := range together {
			together[i][0] = random.NormFloat64()
		}
		apart := slices.Clone(together)
		r.relax(together, sweepsInFlight+2)
		for range sweepsInFlight + 2 {
			r.relax(apart, 1)
		}
		if !slices.Equal(together, apart) {
			t.Errorf("the sweeps differ with entries %d from the diagonal", far)
		}
	}
}

func TestRelaxationDeclinesAnIllConditionedMatrix(t *testing.T) {
	p, values, rows := banded(500, 2, 1)
	if r := p.NewRelaxation(values, rows); r != nil {
		t.Errorf("%d sweeps are to solve with the Laplacian", r.sweeps)
	}
}
