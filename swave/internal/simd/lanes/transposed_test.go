package lanes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// A transpose has (S x, y) = (x, Sᵀ y), whichever kernels run it.
func TestTransposedProductIsTheAdjoint(t *testing.T) {
	const rows = 12
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(count int) (values []float64) {
		for range count {
			values = append(values, random.Float64()-0.5)
		}
		return values
	}
	some := func(count int) (nodes []int32) {
		for _, node := range random.Perm(rows)[:count] {
			nodes = append(nodes, int32(node))
		}
		return nodes
	}
	var matrix BlockMatrix
	for block := range 9 {
		height := 1 + block%MaxHeight
		matrix.Append(some(height), some(7), draw(7*height))
	}
	r := matrix.Reversible()
	x := Spread(draw(rows))
	y := Spread(draw(rows))
	forward := slices.Clone(x)
	r.Set(forward, forward)
	var want, got Row
	Dot(&want, forward, y)
	for _, kernel := range []kernelSet{active, portableKernels()} {
		back := slices.Clone(y)
		kernel.transposed(back, r.blocks, r.indices, r.weights)
		Dot(&got, x, back)
		if math.Abs(got[Width-1]-want[0]) > 1e-14 {
			t.Errorf("%s: got %v, want %v", kernel.name, got[Width-1], want[0])
		}
	}
}

func TestBlocksWithEqualWeightsShareThem(t *testing.T) {
	var s BlockMatrix
	x := make([]Row, 1001)
	for i := range int32(1000) {
		x[i+1] = Splat(float64(i))
		s.Append([]int32{i}, []int32{i + 1}, []float64{float64(1 + i%2)})
	}
	s.Set(x, x)
	if len(s.weights) > 100 || x[998] != Splat(998) || x[999] != Splat(2*999) {
		t.Errorf("%d weights are stored, and give %v and %v", len(s.weights), x[998], x[999])
	}
}
