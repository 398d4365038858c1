package noise_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// The root mean square errors of u(1) for σ = 1 and zero data, from sums over the modes.
var roughTables = []struct {
	smoothness, order float64
	inSpace, inTime   []float64
}{
	{0, 1.0 / 3, []float64{.12793, .10487, .08608, .06977}, []float64{.14141, .11613, .09490}},
	{0.5, 2.0 / 3, []float64{.02735, .01767, .01143, .00733}, []float64{.03601, .02325, .01488}},
	{1, 1, []float64{.00696, .00347, .00175, .00089}, []float64{.01243, .00658, .00342}},
}

func TestSampledErrorsInTimeMeetTheExactTable(t *testing.T) {
	testenv.Slow(t)
	for _, table := range roughTables {
		problem := Forced(swave.Interval(2048), swave.SmoothedNoise(table.smoothness, 0))
		study := Must(swave.ConvergenceStudy(problem, swave.CrankNicolson{}, swave.Settings{
			Steps: swave.Dyadic(3, 5), ReferenceStep: 0x1p-10, Reference: swave.Trigonometric{},
			Samples: 256,
		}))
		for level, want := range table.inTime {
			Covers(t, fmt.Sprint("s = ", table.smoothness), study.U.Errors[level], want)
		}
		Near(t, "the expected order", study.Expected, table.order, 1e-12)
	}
}

// The table's reference has 1,024 cells and this one 256, which the three coarsest do not notice.
func TestSampledErrorsInSpaceMeetTheExactTable(t *testing.T) {
	testenv.Slow(t)
	for _, table := range roughTables {
		problem := Forced(swave.Interval(8), swave.SmoothedNoise(table.smoothness, 0))
		study := Must(swave.ConvergenceStudy(problem, swave.Trigonometric{}, swave.Settings{
			Step: 0x1p-8, Refinements: 3, Samples: 256,
		}))
		for level, want := range table.inSpace[:3] {
			Covers(t, fmt.Sprint("s = ", table.smoothness), study.U.Errors[level], want)
		}
		Near(t, "the expected order", study.Expected, table.order, 1e-12)
	}
}

func TestWhiteNoiseHasTheVarianceOfTheString(t *testing.T) {
	e := Must(swave.EnergyTrace(Forced(swave.Interval(64), swave.WhiteNoise()), swave.Trigonometric{},
		swave.Settings{
			Step: 1.0 / 64, Samples: 4000, Observe: map[string]swave.Function{"square": Expr("u^2")},
		}))
	square := e.Observed["square"]
	Near(t, "E‖u(1)‖²", square.Mean[64], 1.0/12, 2*square.Margin[64])
}

// With s = 2 and κ = 0, A W is white, so its loads have the covariance k·M.
func TestSampledCovarianceOnASquareIsAPowerOfA(t *testing.T) {
	problem := Forced(swave.Rectangle(4, 3), swave.SmoothedNoise(2, 0))
	space := Must(swave.NewSpace(problem))
	drawn := Must(swave.DrawIncrements(problem, swave.Euler{}, swave.Settings{Step: 1.0 / 20000}))
	hat := func(node int) []float64 {
		values := make([]float64, 20)
		values[node] = 1
		return values
	}
	var fields [][]float64
	for _, row := range drawn.DW {
		fields = append(fields, space.Noise(row))
	}
	for _, pair := range [][2]int{{6, 6}, {6, 7}, {6, 12}, {7, 11}, {6, 13}} {
		var products []float64
		for _, w := range fields {
			product := space.InnerGrad(w, hat(pair[0])) * space.InnerGrad(w, hat(pair[1]))
			products = append(products, 20000*product)
		}
		Covers(t, pair, swave.Mean(products), space.Inner(hat(pair[0]), hat(pair[1])))
	}
}

func TestRoughNoiseWorksWithEverySchemeAndKeepsItsBitsInShards(t *testing.T) {
	for _, mesh := range []swave.Mesh{swave.Interval(8), swave.Disc(2), swave.Box(2, 3, 2)} {
		for _, noise := range []swave.Noise{swave.WhiteNoise(), swave.SmoothedNoise(1.3, 2)} {
			problem := Forced(mesh, noise)
			problem.T = 0.125
			problem.Sigma = Expr("cos(u) + v/100")
			study := swave.Study{Kind: "convergence", Problem: problem, Scheme: swave.Taylor{}}
			study.Settings = swave.Settings{Steps: swave.Dyadic(5, 6), Samples: 20, Compare: AllSchemes}
			want := AsJSON(Must(study.Run()))
			folder := ShardsFromFile(t, study, 1, 0)
			if got := AsJSON(Must(swave.Merge(folder))); got != want {
				t.Errorf("got\n%.300s\nwant\n%.300s", got, want)
			}
		}
	}
}

// Lengths L and speeds c scale the noise by L^(s − 1/2)·c^−s.
func TestSmoothedNoiseTakesAnyUnits(t *testing.T) {
	const s = 0.7
	energy := func(length, speed float64) float64 {
		time := length / speed
		problem := Forced(swave.Interval(17).Scaled(length), swave.SmoothedNoise(s, 2/time))
		problem.T = time
		problem.A = Expr(fmt.Sprint(speed * speed))
		final := FinalEnergy(problem, swave.Corrected{}, swave.Settings{Step: time / 8}).Value
		return final / math.Pow(time, 1+2*s)
	}
	for _, units := range [][2]float64{{1e-9, 3e8}, {1e7, 1e-5}} {
		Near(t, units, energy(units[0], units[1])/energy(1, 1), 1, 1e-9)
	}
}

func TestNotesTellWhatRoughNoiseAllows(t *testing.T) {
	line := swave.Interval(128)
	square := swave.Rectangle(4, 4)
	halfRough := swave.ModeSeries(Expr("sin(j*pi*x)/sqrt(j)"), 100)
	for i, c := range []struct {
		mesh     swave.Mesh
		noise    swave.Noise
		sigma    string
		scheme   swave.Scheme
		expected float64
		kinds    string
	}{
		{line, swave.WhiteNoise(), "u", swave.Corrected{}, 1.0 / 3, "rough-noise"},
		{line, swave.WhiteNoise(), "1", swave.Trigonometric{}, 0.5, "rough-noise"},
		{line, swave.WhiteNoise(), "1", swave.Euler{}, 0.25, "rough-noise"},
		{line, swave.WhiteNoise(), "v/100", swave.Milstein{}, 0, "no-solution rough-noise"},
		{line, swave.SmoothedNoise(1, 0), "1", swave.Taylor{}, 1, ""},
		{line, swave.SmoothedNoise(4, 0), "u", swave.Taylor{}, 1.5, ""},
		{square, swave.WhiteNoise(), "1", swave.Euler{}, 0, "no-solution"},
		{square, swave.SmoothedNoise(1, 0), "1", swave.AVF{}, 2.0 / 3, "rough-noise"},
		{line, swave.SineModes(127), "1", swave.CrankNicolson{}, 1.0 / 3, "rough-noise"},
		{line, halfRough, "1", swave.CrankNicolson{}, 2.0 / 3, "rough-noise"},
		{line, swave.SineModes(3), "1", swave.CrankNicolson{}, 1, ""},
	} {
		problem := Forced(c.mesh, c.noise)
		problem.Sigma = Expr(c.sigma)
		settings := swave.Settings{Steps: swave.Dyadic(2, 3), Samples: 2}
		study := Must(swave.ConvergenceStudy(problem, c.scheme, settings))
		Near(t, fmt.Sprint("the order of case ", i), study.Expected, c.expected, 0.07)
		for _, kind := range []string{"rough-noise", "no-solution"} {
			if HasNote(study, kind) != strings.Contains(c.kinds, kind) {
				t.Errorf("case %d has the notes %v", i, study.Notes)
			}
		}
	}
}

func TestFaultyRoughNoiseIsRefused(t *testing.T) {
	settings := swave.Settings{Step: 0.5}
	for word, noise := range map[string]swave.Noise{
		"0 for white":     swave.SmoothedNoise(-1, 0),
		"up to 100":       swave.SmoothedNoise(math.NaN(), 0),
		"kappa is -1":     swave.SmoothedNoise(1, -1),
		"a size of about": swave.SmoothedNoise(50, 1e10),
	} {
		_, err := swave.RunScheme(Forced(swave.Interval(4), noise), swave.Euler{}, settings)
		Refused(t, err, word)
	}
	problem := Forced(swave.Interval(4), swave.WhiteNoise())
	problem.A = Expr("c")
	problem.Random = Laws{"c": swave.Uniform(1, 2)}
	Must(swave.RunScheme(problem, swave.Taylor{}, settings))
	problem.Noise = swave.SmoothedNoise(1, 0)
	_, err := swave.RunScheme(problem, swave.Euler{}, settings)
	Refused(t, err, "a is random")
}

func TestAVarianceThatTakesTooLongIsAnErrorWithARemedy(t *testing.T) {
	testenv.Slow(t)
	problem := swave.Problem{
		Mesh: swave.Box(40, 40, 40), T: 1e-3, U0: Expr("x*y*z*(1-x)*(1-y)*(1-z)"),
		Sigma: Expr("u"), Noise: swave.SmoothedNoise(2.5, 0),
	}
	_, err := swave.EnergyTrace(problem, swave.Taylor{}, swave.Settings{Step: 1e-3, Samples: 32})
	if err == nil {
		t.Fatal("no error")
	}
	for _, part := range []string{"variance of the noise at each node", "coarser mesh", "corrected"} {
		if !strings.Contains(err.Error(), part) || strings.Contains(err.Error(), "panic") {
			t.Errorf("the error %q does not plainly say %q", err, part)
		}
	}
}
