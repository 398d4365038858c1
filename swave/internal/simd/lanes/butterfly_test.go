package lanes

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomTwiddles(random *rand.Rand, n int) []Twiddle {
	twiddles := make([]Twiddle, n)
	for j := range twiddles {
		for i := range twiddles[j] {
			twiddles[j][i] = complex(random.NormFloat64(), random.NormFloat64())
		}
	}
	return twiddles
}

func TestButterfliesAgreeWithPortableOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, quarter := range []int{1, 2, 3, 6} {
		twiddles := randomTwiddles(random, quarter)
		got := randomRows(random, 49)
		want := slices.Clone(got)
		Butterflies(got[:48], twiddles)
		butterfliesGo(want[:48], twiddles)
		requireAgreement(t, quarter, got, want)
	}
}
