package composed

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

type draw func(*rand.Rand) float64

func between(low, high float64) draw {
	return func(r *rand.Rand) float64 { return low + (high-low)*r.Float64() }
}

// sizes draws positive numbers whose binary exponents are spread evenly.
func sizes(low, high float64) draw {
	return func(r *rand.Rand) float64 { return math.Exp2(between(low, high)(r)) }
}

func signed(size draw) draw {
	return func(r *rand.Rand) float64 { return math.Copysign(size(r), r.Float64()-0.5) }
}

var (
	anySize  = signed(sizes(-1000, 1000))
	moderate = between(-3, 3)
)

var cases = map[string]struct {
	f         *Function
	reference func(x, y float64) *big.Float
	ulps      float64
	xs, ys    []draw
}{
	"floor": {Floor, wideFloor, 0, []draw{moderate, anySize, signed(sizes(45, 55))}, nil},
	"sinh": {Sinh, wideSinh, 3,
		[]draw{moderate, signed(between(0.9, 1.2)), signed(sizes(-60, 9.46))}, nil},
	"atan": {Atan, wideAtan, 3, []draw{moderate, anySize, signed(between(0.8, 1.3))}, nil},
	"asin": {Asin, wideAsin, 3, []draw{
		between(-1, 1), signed(between(0.45, 0.55)), between(1-1e-9, 1), signed(sizes(-600, 0)),
	}, nil},
	"erf": {Erf, wideErf, 3, []draw{
		between(-1, 1), between(-7, 7), signed(between(1, 1.2)), signed(sizes(-60, 2)),
	}, nil},
	"atan2": {Atan2, wideAtan2, 3,
		[]draw{moderate, signed(sizes(-400, 400))}, []draw{moderate, signed(sizes(-400, 400))}},
	"pow": {Pow, widePow, 2,
		[]draw{between(0, 4), sizes(-1000, 1000), between(0.999, 1.001)},
		[]draw{moderate, between(-1, 1), between(-1000, 1000)}},
}

// evaluate works in tiles, the last of which may be short.
func evaluate(f *Function, xs, ys []float64) []float64 {
	const tile = 13
	rows := (len(xs) + lanes.Width - 1) / lanes.Width
	pack := func(values []float64) *lanes.Operand {
		field := make([]lanes.Row, rows)
		for i, x := range values {
			field[i/lanes.Width][i%lanes.Width] = x
		}
		return lanes.Field(field)
	}
	out := pack(nil)
	run, _ := (&Workspace{Rows: tile}).Bind(f, out, pack(xs), pack(ys))
	for first := 0; first < rows; first += tile {
		run(first, min(tile, rows-first))
	}
	var values []float64
	for _, row := range out.Rows {
		values = append(values, row[:]...)
	}
	return values[:len(xs)]
}

func allowedUlps(f *Function, ulps, x, y float64) float64 {
	if growth := math.Abs(y * math.Log(math.Abs(x))); f == Pow && growth > 0 {
		return ulps + 3*min(growth, 750)
	}
	return ulps
}

func TestErrorsInUlps(t *testing.T) {
	if lanes.Kernels() == "portable" {
		t.Skip("the functions are those of package math")
	}
	const points = 2000
	for name, c := range cases {
		random := rand.New(rand.NewPCG(1, 2))
		for k, drawX := range c.xs {
			xs := make([]float64, points)
			ys := make([]float64, points)
			for i := range xs {
				xs[i] = drawX(random)
				if c.ys != nil {
					ys[i] = c.ys[k](random)
				}
			}
			worst := 0.0
			for i, got := range evaluate(c.f, xs, ys) {
				ulps := ulpsOff(got, c.reference(xs[i], ys[i]))
				worst = max(worst, ulps)
				if ulps > allowedUlps(c.f, c.ulps, xs[i], ys[i]) {
					t.Errorf("%s(%v, %v) = %v is %.2f ulps off", name, xs[i], ys[i], got, ulps)
					break
				}
			}
			t.Logf("%s, range %d: %.2f ulps", name, k, worst)
		}
	}
}

// specialPairs holds all pairs of special values and of the borders between methods.
func specialPairs() (xs, ys []float64) {
	values := []float64{math.NaN()}
	for _, x := range []float64{
		0, 5e-324, 1e-310, smallestNormal, 1e-200, 1e-17, 0.3, 0.5, math.Nextafter(0.5, 1),
		math.Nextafter(1, 0), 1, math.Nextafter(1, 2), 1.5, 2, 3, 6, 10, 708, 709.5, 711,
		0x1p50 - 0.5, 0x1p51 + 0.5, 0x1p52 + 1, 0x1p53 + 2, 1e200, math.MaxFloat64, math.Inf(1),
	} {
		values = append(values, x, -x)
	}
	for _, x := range values {
		for _, y := range values {
			xs = append(xs, x)
			ys = append(ys, y)
		}
	}
	return xs, ys
}

func same(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

func TestSpecialValuesAreThoseOfMath(t *testing.T) {
	xs, ys := specialPairs()
	for name, c := range cases {
		for i, got := range evaluate(c.f, xs, ys) {
			x, y := xs[i], ys[i]
			want := c.f.scalar(x, y)
			if same(got, want) {
				continue
			}
			isExact := c.f == Pow && (y == math.Floor(y) && math.Abs(y) < 0x1p51 || x == 1) ||
				c.f == Erf && math.Abs(x) >= 6 || c.f == Asin && math.Abs(x) == 1
			isSpecial := want == 0 || math.IsInf(want, 0) || math.IsNaN(want)
			if isExact || isSpecial ||
				ulpsOff(got, c.reference(x, y)) > allowedUlps(c.f, c.ulps, x, y) {
				t.Errorf("%s(%v, %v) = %v, want %v", name, x, y, got, want)
			}
		}
	}
}

func TestBitsDoNotDependOnNeighbours(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	specialXs, specialYs := specialPairs()
	xs := make([]float64, len(specialXs))
	ys := make([]float64, len(xs))
	for i := range xs {
		xs[i] = between(0, 1)(random)
		ys[i] = moderate(random)
		if i%3 == 0 {
			specialXs[i] = xs[i]
			specialYs[i] = ys[i]
		}
	}
	for name, c := range cases {
		calm := evaluate(c.f, xs, ys)
		mixed := evaluate(c.f, specialXs, specialYs)
		for i := 0; i < len(xs); i += 3 {
			if !same(calm[i], mixed[i]) {
				t.Fatalf("%s(%v, %v) is %v or %v", name, xs[i], ys[i], calm[i], mixed[i])
			}
		}
	}
}
