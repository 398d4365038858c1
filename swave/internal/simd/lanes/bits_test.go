//go:build !purego && (amd64 || arm64)

package lanes

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

const checksumFile = "testdata/checksums.txt"

var specialValues = [...]float64{
	0, math.Copysign(0, -1), 1, -1, math.NaN(), math.Inf(1), math.Inf(-1), math.MaxFloat64,
	5e-324, -0x1p-1030, 0x1p-1022, 709.9, -745, 1e9, -2e9, math.Pi / 2,
}

// bitsInput uses exact arithmetic only, so it draws the same numbers on every processor.
type bitsInput struct{ *rand.Rand }

func (in bitsInput) numbers(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = math.Ldexp(float64(in.Int64N(1<<53)-1<<52), in.IntN(12)-58)
	}
	return x
}

// rows keeps special values to some lanes, or long sums would all be NaN.
func (in bitsInput) rows(n int) []Row {
	rows := make([]Row, n)
	for i := range rows {
		rows[i] = Row(in.numbers(Width))
		rows[i][5*in.IntN(4)] = specialValues[in.IntN(len(specialValues))]
	}
	return rows
}

// checksum counts all NaNs as one: processors differ in their sign and payload.
func checksum(fields ...[]Row) uint32 {
	var data []byte
	for _, field := range fields {
		for _, row := range field {
			for _, x := range row {
				if math.IsNaN(x) {
					x = math.NaN()
				}
				data = fmt.Appendf(data, "%016x", math.Float64bits(x))
			}
		}
	}
	return crc32.ChecksumIEEE(data)
}

// pointwiseChecksum covers all pairs of special values, and what the kernel reports for each lane.
func pointwiseChecksum(kernel pointwiseKernel, in bitsInput) uint32 {
	const n = 200
	call := Call{Out: [2]*Operand{Field(make([]Row, n)), Field(make([]Row, n))}}
	for i := range call.In {
		call.In[i] = Field(in.rows(n))
	}
	for i, x := range specialValues {
		call.In[0].Rows[i] = specialValues
		call.In[1].Rows[i] = Splat(x)
		call.In[0].Rows[Width+i] = Splat(1)
		call.In[0].Rows[Width+i][i] = math.Inf(1)
		call.In[1].Rows[Width+i] = Row{}
	}
	reports := make([]Row, n)
	for i := range reports {
		if kernel(&call, i, 1) {
			reports[i][0] = 1
		}
	}
	kernel(&call, 1, n-1)
	return checksum(call.Out[0].Rows, call.Out[1].Rows, reports)
}

const bitsRows = 24

func (in bitsInput) nodes(n int) []int32 {
	nodes := make([]int32, n)
	for i := range nodes {
		nodes[i] = in.Int32N(bitsRows)
	}
	return nodes
}

func (in bitsInput) blockMatrix() *Reversible {
	var s BlockMatrix
	for block := range 12 {
		height := 1 + block%MaxHeight
		count := 1 + block%5
		s.Append(in.nodes(height), in.nodes(count), in.numbers(height*count))
	}
	return s.Reversible()
}

// checksums has a line for each kernel.
func checksums(k kernelSet) (lines []string) {
	fresh := func() bitsInput { return bitsInput{rand.New(rand.NewPCG(7, 8))} }
	for op, kernel := range k.pointwise {
		lines = append(lines, fmt.Sprintf("op%d %08x", op, pointwiseChecksum(kernel, fresh())))
	}
	record := func(name string, run func(in bitsInput, dst, x []Row)) {
		in := fresh()
		dst := in.rows(bitsRows)
		x := in.rows(bitsRows)
		run(in, dst, x)
		lines = append(lines, fmt.Sprintf("%s %08x", name, checksum(dst, x)))
	}
	record("uniforms", func(in bitsInput, dst, x []Row) {
		g := NewGenerator(in.Uint64(), 1)
		g.Select(math.MaxInt32, Width)
		counters := make([]Counter, bitsRows)
		for i := range counters {
			counters[i] = Counter{in.Uint32(), in.Uint32(), in.Uint32()}
		}
		k.uniforms(dst, x, counters, &g.samples, &g.keys)
	})
	record("addScaled", func(_ bitsInput, dst, x []Row) { k.addScaled(dst, 0.3, x) })
	record("combine", func(in bitsInput, dst, x []Row) {
		k.combine(dst[:7], in.numbers(35), x[:5])
	})
	record("tridiagonal", func(in bitsInput, dst, x []Row) {
		rows := make([]TridiagonalRow, bitsRows)
		for i := range rows {
			r := in.numbers(8)
			rows[i] = TridiagonalRow{[3]float64(r), [3]float64(r[3:]), r[6], r[7]}
		}
		k.tridiagonal(dst, x, in.rows(bitsRows), rows)
	})
	record("squares", func(in bitsInput, dst, x []Row) {
		var edges []Edge
		for _, weight := range in.numbers(9) {
			edges = append(edges, Edge{in.Int32N(bitsRows), in.Int32N(bitsRows), weight})
		}
		k.squares(&dst[0], x, edges)
	})
	for adds := range 2 {
		record(fmt.Sprint("blockProduct", adds), func(in bitsInput, dst, x []Row) {
			s := in.blockMatrix()
			k.blockProduct(dst, x, s.indices, s.weights, adds)
			k.blockProduct(x, x, s.indices, s.weights, adds)
		})
	}
	record("transposed", func(in bitsInput, _, x []Row) {
		s := in.blockMatrix()
		k.transposed(x, s.blocks, s.indices, s.weights)
	})
	record("multiplyLanes", func(in bitsInput, dst, x []Row) {
		k.multiplyLanes(dst[:3], x, []int{0, 1, 5, 8}, in.nodes(8), in.rows(8))
	})
	record("dot", func(in bitsInput, dst, x []Row) { k.dot(&dst[0], x, in.rows(bitsRows)) })
	record("butterflies", func(in bitsInput, _, x []Row) {
		var twiddles [3]Twiddle
		for i := range 9 {
			z := in.numbers(2)
			twiddles[i/3][i%3] = complex(z[0], z[1])
		}
		k.butterflies(x, twiddles[:])
		k.butterflies(x, twiddles[:1])
	})
	return lines
}

// The file holds what AVX2 gives. It is how processors that never meet are compared.
func TestAllAssemblyGivesTheSameBits(t *testing.T) {
	if Kernels() == "portable" {
		t.Skip("needs AVX2 or NEON")
	}
	got := checksums(active)
	stored, err := os.ReadFile(checksumFile)
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range got {
		if !strings.Contains(string(stored), line) {
			t.Errorf("%s gives %q; if the kernel is meant to change, put that in %s",
				Kernels(), line, checksumFile)
		}
	}
}
