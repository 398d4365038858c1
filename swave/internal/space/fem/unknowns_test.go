package fem

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// A string with a free right end has the modes sin((j + ½)πx), on an even mesh too.
func TestTheMapAloneFreesAnEnd(t *testing.T) {
	const cells = 12
	m := grid(t, cells)
	s := NewSpaceWith(m, Options{Unknowns: NewUnknowns(leftSide(m), nil)}, func(int) Tensor { return Isotropic(1) })
	expect := func(what string, got, want float64) {
		t.Helper()
		if !(math.Abs(got/want-1) < 1e-10) {
			t.Errorf("%s is %v, want %v", what, got, want)
		}
	}
	frequency := func(j int) float64 {
		cos := math.Cos((float64(j) + 0.5) * math.Pi / cells)
		return cells * math.Sqrt(6*(1-cos)/(2+cos))
	}
	spectrum, err := s.Plain.Spectrum()
	if err != nil {
		t.Fatal(err)
	}
	for j := range cells {
		expect("a frequency", spectrum.Frequencies[j], frequency(j))
	}
	expect("the highest frequency", s.Plain.HighestFrequency(), frequency(cells-1))

	x := make([]lanes.Row, s.Nodes())
	for node, p := range m.Points {
		x[node][0] = p[0]
	}
	x[0][0] = 7
	s.Unknowns.Constrain(x)
	var square lanes.Row
	s.NewMedium().SquaredNorm(&square, x)
	expect("∫ x²", square[0], 1.0/3)
}
