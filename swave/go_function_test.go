package swave_test

import (
	"errors"
	"math"
	"strings"
	"sync"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestGoFunctionsSeeOnlyTheStatesOfSamples(t *testing.T) {
	for _, samples := range []int{1, 19} {
		var seen sync.Map
		watched := swave.Func(func(p swave.Point) float64 {
			seen.Store([3]float64{p.U, p.V, p.X}, true)
			return p.U
		})
		problem := with(small("0"), func(p *swave.Problem) { p.F, p.Sigma = watched, watched })
		var paths []*swave.Path
		settings := swave.Settings{Step: 0.25, Samples: samples}
		must(0, swave.EachPath(problem, swave.Euler{}, settings, func(p *swave.Path) { paths = append(paths, p) }))
		must(swave.EnergyTrace(problem, swave.Euler{}, settings))
		for _, path := range paths {
			for n := range path.Time {
				for i, point := range path.Geometry.Points {
					seen.Delete([3]float64{path.U[n][i], path.V[n][i], point[0]})
				}
			}
		}
		seen.Range(func(state, _ any) bool {
			t.Errorf("no sample of %d has the state %v", samples, state)
			return false
		})
	}
}

func TestFailedSampleDoesNotReachAGoFunction(t *testing.T) {
	problem := with(small("0"), func(p *swave.Problem) {
		p.F = expr("sqrt(u)")
		p.Sigma = swave.FuncOfU(func(u float64) float64 { return map[bool][]float64{false: {0}}[math.IsNaN(u)][0] })
	})
	if _, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1.0 / 64}); !errors.Is(err, swave.ErrNotFinite) {
		t.Errorf("got %v", err)
	}
}

func TestOrderOfAGoFunctionIsUnknownUnlessAllCasesAgree(t *testing.T) {
	// This σ depends on v only far from any simple value.
	hidden := swave.Func(func(p swave.Point) float64 { return 1 + max(0, -p.V-1) })
	for _, c := range []struct {
		sigma  swave.Function
		scheme swave.Scheme
		want   float64
	}{
		{hidden, swave.Corrected{}, 0},
		{hidden, swave.Milstein{}, 1},
		{swave.FuncOfU(func(u float64) float64 { return max(0, u-0.5) }), swave.Corrected{}, 1.5},
	} {
		problem := with(small("0"), func(p *swave.Problem) { p.Sigma = c.sigma })
		r := must(swave.ConvergenceStudy(problem, c.scheme, swave.Settings{Steps: swave.Dyadic(2, 3), Samples: 16}))
		unknown := strings.Contains(noteText(r, "expected-order"), "unknown")
		if r.Expected != c.want || unknown != (c.want == 0) || !strings.Contains(noteText(r, "assumptions"), "unknown") {
			t.Errorf("the order is declared as %g, want %g, in\n%v", r.Expected, c.want, r)
		}
	}
}

func TestGetTakesEitherSpellingOfMu(t *testing.T) {
	problem := with(small("0"), func(p *swave.Problem) { p.Parameters = map[string]float64{"\u00b5": 3} })
	zero := make([]float64, 9)
	get := swave.Func(func(p swave.Point) float64 { return p.Get("\u03bc") * p.Get("T") })
	near(t, "μ·T", must(swave.NewSpace(problem)).At(get, zero, zero, 0)[4], 3, 0)
}
