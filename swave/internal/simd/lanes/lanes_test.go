package lanes

import (
	"math"
	"math/rand/v2"
	"testing"
	"unsafe"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

func agree(a, b float64) bool {
	return a == b || math.IsNaN(a) && math.IsNaN(b) || math.Abs(a-b) <= 1e-13*(1+math.Abs(b))
}

func requireAgreement(t *testing.T, what any, got, want []Row) {
	t.Helper()
	for i := range want {
		for lane := range Width {
			if !agree(got[i][lane], want[i][lane]) {
				t.Fatalf("%v, row %d, lane %d: got %v, want %v",
					what, i, lane, got[i][lane], want[i][lane])
			}
		}
	}
}

func randomRows(random *rand.Rand, n int) []Row {
	rows := make([]Row, n)
	for i := range rows {
		for lane := range Width {
			rows[i][lane] = random.NormFloat64()
		}
	}
	return rows
}

func TestAssemblyKnowsTheLayouts(t *testing.T) {
	got := [...]uintptr{
		unsafe.Offsetof(Call{}.In),
		unsafe.Offsetof(Operand{}.tileStep),
		unsafe.Offsetof(Operand{}.rowStep),
		unsafe.Sizeof(Counter{}),
		unsafe.Sizeof(TridiagonalRow{}),
		unsafe.Offsetof(TridiagonalRow{}.Lower),
		unsafe.Sizeof(Edge{}),
	}
	if want := [...]uintptr{16, 24, 32, 12, 64, 48, 16}; got != want {
		t.Fatalf("layouts are %v, but ./asm assumes %v", got, want)
	}
}

func TestPointwiseKernelsAgreeWithPortableOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for op := range opCount {
		a := randomRows(random, 9)
		b := randomRows(random, 9)
		copy(a[4][:], []float64{0, math.NaN(), 1, math.Inf(1), 2})
		copy(b[0][:], []float64{1, 1, math.NaN(), 1, 2})
		c := randomRows(random, 9)
		in := [5]*Operand{Field(a), Scratch(b), Uniform(a[0]), Field(c), Uniform(b[1])}
		var results [2][]Row
		for i := range results {
			results[i] = make([]Row, 18)
		}
		call := func(out []Row) *Call {
			return &Call{Op: op, In: in, Out: [2]*Operand{Field(out[:9]), Scratch(out[9:])}}
		}
		got := call(results[0]).Run(4, 5)
		want := portablePointwise[op](call(results[1]), 4, 5)
		if got != want {
			t.Errorf("op %d: replaced = %v, want %v", op, got, want)
		}
		requireAgreement(t, op, results[0], results[1])
	}
}

func TestLinearKernelsAgreeWithPortableOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for n := 3; n < 9; n++ {
		f := randomRows(random, n)
		g := randomRows(random, n)
		got := make([]Row, n)
		want := make([]Row, n)
		numbers := func() Row { return randomRows(random, 1)[0] }
		var matrix []float64
		var rows []TridiagonalRow
		var edges []Edge
		for range n {
			r := numbers()
			matrix = append(matrix, r[:n-2]...)
			row := TridiagonalRow{[3]float64(r[:]), [3]float64(r[3:]), r[6] / 4, r[7] / 4}
			rows = append(rows, row)
			edges = append(edges, Edge{random.Int32N(int32(n)), random.Int32N(int32(n)), r[8]})
		}
		SolveTridiagonal(got, f, g, rows)
		tridiagonalGo(want, f, g, rows)
		requireAgreement(t, "tridiagonal", got, want)
		Combine(got, matrix, f[:n-2])
		combineGo(want, matrix, f[:n-2])
		requireAgreement(t, "combine", got, want)
		AddScaled(got, 0.3, g)
		addScaledGo(want, 0.3, g)
		requireAgreement(t, "addScaled", got, want)
		want[0] = Row{}
		Squares(&got[0], f, edges)
		squaresGo(&want[0], f, edges)
		requireAgreement(t, "squares", got, want)
	}
}

// The vectors are the known answers published with Random123.
func TestPhiloxKnownAnswers(t *testing.T) {
	for _, c := range []struct {
		seed          uint64
		counter, want [4]uint32
	}{
		{0, [4]uint32{}, [4]uint32{0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8}},
		{0x299f31d0_a4093822, [4]uint32{0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344},
			[4]uint32{0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1}},
	} {
		g := NewGenerator(c.seed, 1)
		g.Select(int(c.counter[0]), Width)
		out := make([]Row, 2)
		g.Uniforms(out[:1], out[1:], []Counter{{c.counter[1], c.counter[2], c.counter[3]}})
		first := openUnit(c.want[0], c.want[1])
		second := openUnit(c.want[2], c.want[3])
		if out[0][0] != first || out[1][0] != second {
			t.Errorf("seed %x: got %v and %v", c.seed, out[0][0], out[1][0])
		}
	}
}

func TestNormalsHaveGaussianMoments(t *testing.T) {
	const rows = 4096
	counters := make([]Counter, rows)
	out := make([]Row, 2*rows)
	for i := range counters {
		counters[i] = Counter{Step: uint32(i / 4), Index: uint32(i % 4)}
	}
	g := NewGenerator(7, rows)
	g.Select(0, Width)
	g.Normals(out[:rows], out[rows:], counters)
	for name, m := range map[string]struct {
		of             func(a, b float64) float64
		mean, variance float64
	}{
		"ξ":    {func(a, _ float64) float64 { return a }, 0, 1},
		"η²":   {func(_, b float64) float64 { return b * b }, 1, 2},
		"ξ⁴":   {func(a, _ float64) float64 { return a * a * a * a }, 3, 96},
		"ξ²η²": {func(a, b float64) float64 { return a * a * b * b }, 1, 8},
	} {
		sum := 0.0
		for i := range rows {
			for lane := range Width {
				sum += m.of(out[i][lane], out[rows+i][lane])
			}
		}
		mean := sum / (rows * Width)
		standardError := math.Sqrt(m.variance / (rows * Width))
		if math.Abs(mean-m.mean) > 4*standardError {
			t.Errorf("E %s = %v, want %v", name, mean, m.mean)
		}
	}
}

func BenchmarkPointwise(b *testing.B) {
	for name, op := range map[string]Op{
		"mul": Mul, "dot2Add": Dot2Add, "div": Div,
		"sin": Sin, "sinCos": SinCos, "exp": Exp, "log": Log, "tanh": Tanh,
	} {
		b.Run(name, func(b *testing.B) {
			const rows = 32
			in := Field(randomRows(rand.New(rand.NewPCG(1, 1)), rows))
			apply(Abs, in.Rows, in.Rows)
			call := Call{
				Op:  op,
				In:  [5]*Operand{in, in, in, in, in},
				Out: [2]*Operand{Field(make([]Row, rows)), Field(make([]Row, rows))},
			}
			for b.Loop() {
				call.Run(0, rows)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*rows*Width), "ns/value")
		})
	}
}

func apply(op Op, out []Row, in ...[]Row) {
	call := NewCall(op, Field(out), lists.Map(in, Field)...)
	call.Run(0, len(out))
}
