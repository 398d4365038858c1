package swave_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func coupledSettings() swave.Settings {
	return swave.Settings{
		Steps:     []float64{0.125, 0.25},
		Reference: swave.Corrected{},
		Compare:   []swave.Scheme{swave.Corrected{}},
		Samples:   37,
		Seed:      5,
	}
}

func TestCoupledRunsGiveTheErrorsOfAConvergenceStudy(t *testing.T) {
	problem := Small("2*sin(u)")
	space := Must(swave.NewSpace(problem))
	settings := coupledSettings()
	// By scheme, level and time.
	var squares [2][2][9]float64
	MustDo(swave.EachCoupled(problem, swave.Paper{}, settings, func(c *swave.Coupled) {
		for i, levels := range c.Runs {
			for j, run := range levels {
				ratio := int(run.Step / c.Reference.Step)
				for n, u := range run.U {
					gap := space.Sum(1, u, -1, c.Reference.U[n*ratio])
					squares[i][j][n] += space.Inner(gap, gap) / float64(settings.Samples)
				}
			}
		}
	}))
	for i, rates := range Must(swave.ConvergenceStudy(problem, swave.Paper{}, settings)).All() {
		for j, want := range rates.U.Errors {
			got := math.Sqrt(slices.Max(squares[i][j][:]))
			if !(math.Abs(got-want.Value) < 1e-12) {
				t.Errorf("%s, level %d: the error is %v, want %v", rates.Scheme, j, got, want.Value)
			}
		}
	}
}

func TestCoupledIncrementsReplayTheirRun(t *testing.T) {
	problem := With(Small("2*sin(u)"), func(p *swave.Problem) { p.Noise = swave.SineModes(3) })
	var last *swave.Coupled
	keep := func(c *swave.Coupled) { last = c }
	MustDo(swave.EachCoupled(problem, swave.Euler{}, coupledSettings(), keep))
	for _, run := range append(last.Runs[1], last.Reference) {
		replayed := problem
		replayed.Noise = problem.Noise.Replay(run.DW, run.WTilde)
		path := Must(swave.RunScheme(replayed, swave.Corrected{}, swave.Settings{Step: run.Step}))
		if AsJSON(path.U) != AsJSON(run.U) || AsJSON(path.V) != AsJSON(run.V) {
			t.Errorf("the increments at step %v give another path", run.Step)
		}
	}
}

func TestCoupledRunsHaveIncrementsThatNoSchemeUses(t *testing.T) {
	var drawn []string
	for _, sigma := range []string{"0", "u"} {
		settings := swave.Settings{Steps: []float64{0.5}, Samples: 1}
		MustDo(swave.EachCoupled(Small(sigma), swave.Euler{}, settings, func(c *swave.Coupled) {
			drawn = append(drawn, AsJSON(c.Runs[0][0].DW)+AsJSON(c.Runs[0][0].WTilde))
		}))
	}
	if drawn[0] != drawn[1] {
		t.Errorf("the increments depend on σ: %v", drawn)
	}
}

func TestEachCoupledNamesWhatItCannotDo(t *testing.T) {
	run := func(problem swave.Problem, settings swave.Settings) error {
		return swave.EachCoupled(problem, swave.Euler{}, settings, func(*swave.Coupled) {
			t.Error("a sample was visited")
		})
	}
	half := swave.Settings{Steps: []float64{0.5}, ReferenceStep: 0.25}
	blowsUp := With(Small("u"), func(p *swave.Problem) { p.F = Expr("exp(100*u)") })
	if err := run(blowsUp, half); !errors.Is(err, swave.ErrNotFinite) {
		t.Errorf("a blow-up gives %v", err)
	}
	plain := With(Small("u"), func(p *swave.Problem) {
		p.Noise = p.Noise.Replay([][]float64{{1}, {2}, {3}, {4}}, nil)
	})
	for want, err := range map[string]error{
		"remove Refinements": run(Small("u"), swave.Settings{Step: 0.5, Refinements: 1}),
		"larger steps":       run(Small("u"), swave.Settings{Steps: []float64{1e-7}}),
		"path has none":      run(plain, half),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
