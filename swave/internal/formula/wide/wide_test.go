package wide

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func exactly(a Number) *big.Float {
	return new(big.Float).SetMantExp(big.NewFloat(a.m), 512*int(a.e))
}

func TestArithmeticRoundsAsBigFloatsDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() Number {
		return scaled(math.Ldexp(random.NormFloat64(), random.IntN(512)), float64(random.IntN(7)-3))
	}
	for range 5000 {
		a := draw()
		b := draw()
		x, y := exactly(a), exactly(b)
		for name, c := range map[string][2]*big.Float{
			"sum":      {exactly(a.Add(b)), new(big.Float).Add(x, y)},
			"product":  {exactly(a.Mul(b)), new(big.Float).Mul(x, y)},
			"quotient": {exactly(a.Div(b)), new(big.Float).Quo(x, y)},
		} {
			if c[0].Cmp(c[1]) != 0 {
				t.Fatalf("the %s of %v and %v is %v, want %v", name, x, y, c[0], c[1])
			}
		}
		if want, _ := x.Float64(); a.Float() != want || a.Compare(b) != float64(x.Cmp(y)) {
			t.Fatalf("%v rounds to %v, and compares with %v as %v", x, a.Float(), y, a.Compare(b))
		}
		size := a.Abs()
		cube := size.Pow(Of(3))
		for _, same := range []Number{size.Log().Exp(), a.Mul(a).Sqrt(), cube.Div(a).Div(a)} {
			if !(math.Abs(same.Div(size).Float()-1) < 1e-11) {
				t.Fatalf("%v came back as %v", exactly(size), exactly(same))
			}
		}
	}
}
