package swave_test

import (
	"errors"
	"math"
	"strings"
	"sync"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestGoFunctionsSeeOnlyTheStatesOfSamples(t *testing.T) {
	for _, samples := range []int{1, 19} {
		var seen sync.Map
		watched := swave.Func(func(p swave.Point) float64 {
			seen.Store([3]float64{p.U, p.V, p.X}, true)
			return p.U
		})
		problem := Small("0")
		problem.F = watched
		problem.Sigma = watched
		var paths []*swave.Path
		keep := func(p *swave.Path) { paths = append(paths, p) }
		settings := swave.Settings{Step: 0.25, Samples: samples}
		MustDo(swave.EachPath(problem, swave.Euler{}, settings, keep))
		Must(swave.EnergyTrace(problem, swave.Euler{}, settings))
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
	problem := Small("0")
	problem.F = Expr("sqrt(u)")
	problem.Sigma = swave.FuncOfU(func(u float64) float64 {
		if math.IsNaN(u) {
			panic("σ is called with NaN")
		}
		return 0
	})
	_, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1.0 / 64})
	if !errors.Is(err, swave.ErrNotFinite) {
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
		problem := With(Small("0"), func(p *swave.Problem) { p.Sigma = c.sigma })
		settings := swave.Settings{Steps: swave.Dyadic(2, 3), Samples: 16}
		r := Must(swave.ConvergenceStudy(problem, c.scheme, settings))
		saysUnknown := func(kind string) bool {
			return strings.Contains(NoteText(r, kind), "unknown")
		}
		orderIsRight := r.Expected == c.want && saysUnknown("expected-order") == (c.want == 0)
		if !orderIsRight || !saysUnknown("assumptions") {
			t.Errorf("the order is declared as %g, want %g, in\n%v", r.Expected, c.want, r)
		}
	}
}

func TestGetTakesEitherSpellingOfMu(t *testing.T) {
	problem := Small("0")
	problem.Parameters = map[string]float64{"\u00b5": 3}
	zero := make([]float64, 9)
	get := swave.Func(func(p swave.Point) float64 { return p.Get("\u03bc") * p.Get("T") })
	Near(t, "μ·T", Must(swave.NewSpace(problem)).At(get, zero, zero, 0)[4], 3, 0)
}

func TestGoFunctionsAgreeWithFormulas(t *testing.T) {
	problem := Small("c*sin(u) + t*x")
	problem.Parameters = map[string]float64{"c": 2}
	problem.DifferenceQuotient = true
	problem.F = Expr("-v")
	settings := swave.Settings{Step: 1.0 / 32, Samples: 20}
	want := FinalEnergy(problem, swave.Corrected{}, settings)

	problem.Sigma = swave.Func(func(p swave.Point) float64 {
		return p.Get("c")*math.Sin(p.U) + p.T*p.X
	})
	problem.F = swave.Func(func(p swave.Point) float64 { return -p.V })
	got := FinalEnergy(problem, swave.Corrected{}, settings)
	Near(t, "the energy", got.Value, want.Value, 1e-11)
}

func TestGoFunctionsKeepOrderThreeHalves(t *testing.T) {
	for name, sigma := range map[string]swave.Function{
		"Func":    swave.Func(func(p swave.Point) float64 { return 6 * p.U }),
		"FuncOfU": swave.FuncOfU(func(u float64) float64 { return 6 * u }),
	} {
		problem := Small("0")
		problem.Mesh = swave.Interval(2)
		problem.Sigma = sigma
		settings := swave.Settings{Steps: swave.Dyadic(6, 9), Samples: 400}
		c := Must(swave.ConvergenceStudy(problem, swave.Corrected{}, settings))
		Near(t, name, c.U.Order.Value, 1.5, 0.1)
	}
}
