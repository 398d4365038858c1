package lanes

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// The reference values come from Taylor series in 1,400-bit arithmetic.
const precision = 1400

func wide(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(x) }

// series sums term, term·ratio(1), term·ratio(1)·ratio(2), …
func series(term *big.Float, bits int, ratio func(n float64) *big.Float) *big.Float {
	sum := wide(0)
	term = wide(0).Set(term)
	termMatters := func() bool {
		return sum.Sign() == 0 || term.MantExp(nil) > sum.MantExp(nil)-bits
	}
	for n := 1.0; term.Sign() != 0 && termMatters(); n++ {
		sum.Add(sum, term)
		term.Mul(term, ratio(n))
	}
	return sum
}

// widePi is 6 arcsin ½.
var widePi = series(wide(3), precision, func(n float64) *big.Float {
	return wide(0).Quo(wide((2*n-1)*(2*n-1)), wide(8*n*(2*n+1)))
})

func wideSin(x *big.Float) float64 {
	turns, _ := wide(0).Quo(x, widePi).Int(nil)
	r := wide(0).Sub(x, wide(0).Mul(widePi, wide(0).SetInt(turns)))
	square := wide(0).Mul(r, r)
	ratio := func(n float64) *big.Float { return wide(0).Quo(square, wide(-2*n*(2*n+1))) }
	sin, _ := series(r, 150, ratio).Float64()
	return sin * float64(1-2*int(turns.Bit(0)))
}

func wideExp(x float64) *big.Float {
	small := wide(0).Quo(wide(x), wide(1024))
	exp := series(wide(1), 1200, func(n float64) *big.Float { return wide(0).Quo(small, wide(n)) })
	for range 10 {
		exp.Mul(exp, exp)
	}
	return exp
}

func rounded(x *big.Float) float64 {
	value, _ := x.Float64()
	return value
}

var references = map[Op]func(float64) float64{
	Sin: func(x float64) float64 { return wideSin(wide(x)) },
	Cos: func(x float64) float64 {
		halfPi := wide(0).Quo(widePi, wide(2))
		return wideSin(wide(0).Add(wide(x), halfPi))
	},
	Exp: func(x float64) float64 { return rounded(wideExp(max(-800, min(x, 800)))) },
	Tanh: func(x float64) float64 {
		exp := wideExp(2 * max(-50, min(x, 50)))
		return rounded(wide(0).Quo(wide(0).Sub(exp, wide(1)), wide(0).Add(exp, wide(1))))
	},
	Log: func(x float64) float64 {
		// One Newton step from a rough value.
		fraction, exponent := math.Frexp(x)
		rough := math.Log(fraction) + float64(exponent)*math.Ln2
		step := wide(0).Sub(wide(0).Quo(wide(x), wideExp(rough)), wide(1))
		if x == 1 {
			return 0
		}
		return rounded(step.Add(step, wide(rough)))
	},
}

func testArguments() []float64 {
	random := rand.New(rand.NewPCG(1, 2))
	xs := []float64{
		0, 1, 5e-324, 1e-310, smallestNormal, math.MaxFloat64,
		709.7, 709.79, -708.5, -745, -746, // where exp leaves the doubles
		19, 21, // where tanh reaches 1
		reductionLimit, math.Nextafter(reductionLimit, 2e9),
		6381956970095103 * 0x1p797, // the double nearest to a multiple of π/2
		1 + 1e-15, 1 - 1e-15,
	}
	for range 120 {
		sign := float64(1 - 2*random.IntN(2))
		xs = append(xs, 4*random.NormFloat64(), 700*sign*random.Float64(),
			sign*math.Ldexp(1+random.Float64(), random.IntN(2040)-1020),
			sign*math.Round(math.Exp(25*random.Float64()))*math.Pi/2)
	}
	return xs
}

func pack(xs []float64) []Row {
	rows := make([]Row, (len(xs)+Width-1)/Width+1)
	for i, x := range xs {
		rows[i/Width][i%Width] = x
	}
	return rows
}

func ulps(got, want float64) float64 {
	if got == want {
		return 0
	}
	return math.Abs(got-want) / (math.Abs(want) - math.Nextafter(math.Abs(want), -1))
}

func TestElementaryFunctionsAreAccurateForAllArguments(t *testing.T) {
	for op, reference := range references {
		xs := testArguments()
		if op == Log {
			for i := range xs {
				xs[i] = max(math.Abs(xs[i]), 5e-324)
			}
		}
		in := pack(xs)
		out := make([]Row, len(in))
		pair := map[Op][]Row{Sin: make([]Row, len(in)), Cos: make([]Row, len(in))}
		apply(op, out, in)
		both := Call{
			Op:  SinCos,
			Out: [2]*Operand{Field(pair[Sin]), Field(pair[Cos])},
			In:  [5]*Operand{Field(in)},
		}
		both.Run(0, len(in))
		for i, x := range xs {
			want := reference(x)
			for _, rows := range [][]Row{out, pair[op]} {
				if rows != nil && !(ulps(rows[i/Width][i%Width], want) <= 3) {
					t.Errorf("op %d at %v: got %v, want %v", op, x, rows[i/Width][i%Width], want)
				}
			}
		}
	}
}

func TestElementaryFunctionsAtSpecialValues(t *testing.T) {
	inf := math.Inf(1)
	nan := math.NaN()
	for op, want := range map[Op][]float64{
		Sin:  {nan, nan, nan, 0},
		Cos:  {nan, nan, nan, 1},
		Exp:  {nan, inf, 0, 1},
		Log:  {nan, inf, nan, -inf},
		Tanh: {nan, 1, -1, 0},
	} {
		out := make([]Row, 2)
		apply(op, out, pack([]float64{nan, inf, -inf, 0}))
		for i := range want {
			if !agree(out[0][i], want[i]) {
				t.Errorf("op %d, value %d: got %v, want %v", op, i, out[0][i], want[i])
			}
		}
	}
}
