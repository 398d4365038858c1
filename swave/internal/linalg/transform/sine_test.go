package transform

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

func randomField(cells int) []lanes.Row {
	random := rand.New(rand.NewPCG(1, uint64(cells)))
	field := lanes.NewField(cells + 1)
	for i := range field {
		for lane := range lanes.Width {
			field[i][lane] = random.NormFloat64()
		}
	}
	return field
}

func TestSineMeetsItsDefinition(t *testing.T) {
	sizes := []int{257, 258, 259, 1000, 1024, 1009, 1860, 2048, 4 * 37 * 8, 10000, 16381, 16384}
	for cells := 2; cells <= 200; cells++ {
		sizes = append(sizes, cells)
	}
	for _, cells := range sizes {
		plan := NewSine(cells)
		work := plan.NewScratch()
		x := randomField(cells)
		x[0] = lanes.Splat(math.NaN())
		x[cells] = x[0]
		y := slices.Clone(x)
		plan.Apply(y, x, work)
		for j := 0; j <= cells; j += 1 + cells/2000*48 {
			lane := j % lanes.Width
			want := 0.0
			for i := 1; i < cells; i++ {
				want += x[i][lane] * math.Sin(math.Pi*float64(i*j%(2*cells))/float64(cells))
			}
			if !(math.Abs(y[j][lane]-want) < 2e-14*math.Sqrt(float64(cells))) {
				t.Fatalf("%d cells: result %d is %v, want %v", cells, j, y[j][lane], want)
			}
		}
		plan.Apply(y, y, work)
		for i := 1; i < cells; i++ {
			if got := y[i][3] * 2 / float64(cells); !(math.Abs(got-x[i][3]) < 1e-13) {
				t.Fatalf("%d cells: row %d comes back as %v, want %v", cells, i, got, x[i][3])
			}
		}
	}
}

func TestSineAllocatesNothingAndKeepsLanesApart(t *testing.T) {
	for _, cells := range []int{7, 128, 1000, 1009} {
		plan := NewSine(cells)
		work := plan.NewScratch()
		x := randomField(cells)
		y := lanes.NewField(cells + 1)
		if count := testing.AllocsPerRun(2, func() { plan.Apply(y, x, work) }); count > 0 {
			t.Errorf("%d cells: %v allocations", cells, count)
		}
		want := lanes.Lane(y, 2)
		for i := range x {
			sample := x[i][2]
			x[i] = lanes.Splat(math.NaN())
			x[i][13] = sample
		}
		plan.Apply(y, x, work)
		if !slices.Equal(lanes.Lane(y, 13), want) {
			t.Errorf("%d cells: a sample depends on its lane or its neighbours", cells)
		}
	}
}

func BenchmarkSine(b *testing.B) {
	for _, cells := range []int{100, 128, 159, 163, 1000, 1009, 1024, 10000, 16381, 16384} {
		b.Run(fmt.Sprint(cells), func(b *testing.B) {
			plan := NewSine(cells)
			work := plan.NewScratch()
			x := randomField(cells)
			y := lanes.NewField(cells + 1)
			for b.Loop() {
				plan.Apply(y, x, work)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*cells), "ns/row")
		})
	}
}
