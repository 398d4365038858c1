package swave_test

import (
	"context"
	"errors"
	"os"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestWorkPrecisionTimesEveryRun(t *testing.T) {
	w := Must(swave.WorkPrecision(Small("u"), swave.Euler{}, swave.Settings{
		Steps:   swave.Dyadic(2, 3),
		Samples: 16,
		Compare: []swave.Scheme{swave.Corrected{}},
	}))
	if rows := w.Table().Rows; len(rows) != 4 || !(w.Seconds[1][1].Value > 0) {
		t.Errorf("got %v", w)
	}
}

// outcome is what a helper gave: its numbers as text, and its notes.
type outcome struct {
	numbers string
	notes   []swave.Note
}

type helperCall func(swave.Problem, swave.Settings) (outcome, error)

func calling[R swave.Result](helper HelperFor[R]) helperCall {
	return func(problem swave.Problem, settings swave.Settings) (outcome, error) {
		typed, err := helper(problem, swave.Euler{}, settings)
		if err != nil {
			return outcome{}, err
		}
		var result swave.Result = typed
		if work, timed := result.(*swave.Work); timed {
			result = &work.Convergence
		}
		notes := result.About().Notes
		*result.About() = swave.Record{}
		return outcome{AsJSON(result), notes}, nil
	}
}

var helperCalls = map[string]helperCall{
	"RunScheme":        calling(swave.RunScheme),
	"EnergyTrace":      calling(swave.EnergyTrace),
	"ExactEnergy":      calling(swave.ExactEnergy),
	"ConvergenceStudy": calling(swave.ConvergenceStudy),
	"ExactConvergence": calling(swave.ExactConvergence),
	"WorkPrecision":    calling(swave.WorkPrecision),
	"EachPath": func(problem swave.Problem, settings swave.Settings) (o outcome, err error) {
		err = swave.EachPath(problem, swave.Euler{}, settings, func(p *swave.Path) {
			o.numbers += AsJSON(p.U) + AsJSON(p.Observed)
			o.notes = p.Notes
		})
		return o, err
	},
	"EachCoupled": func(problem swave.Problem, settings swave.Settings) (o outcome, err error) {
		err = swave.EachCoupled(problem, swave.Euler{}, settings, func(c *swave.Coupled) {
			o.numbers += AsJSON(c.Reference) + AsJSON(c.Runs)
			o.notes = c.Notes
		})
		return o, err
	},
	"DrawIncrements": func(problem swave.Problem, settings swave.Settings) (outcome, error) {
		drawn, err := swave.DrawIncrements(problem, swave.Euler{}, settings)
		return outcome{AsJSON(drawn.DW), drawn.Notes}, err
	},
}

func baseSettings(helper string) swave.Settings {
	if helper == "EachCoupled" {
		return swave.Settings{Steps: []float64{0.5}, Samples: 2}
	}
	if strings.Contains(helper, "Convergence") || helper == "WorkPrecision" {
		return swave.Settings{Steps: []float64{0.5}}
	}
	return swave.Settings{Step: 0.25}
}

func saysIdle(o outcome, name string) bool {
	record := &swave.Energy{Record: swave.Record{Notes: o.notes}}
	return strings.Contains(NoteText(record, "no-effect"), name+" had no effect")
}

func TestEverySettingIsHonouredRefusedOrNoted(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for helper, call := range helperCalls {
		var reported atomic.Bool
		changes := swave.Settings{
			Step:              0.125,
			Every:             2,
			Fields:            true,
			Balance:           true,
			Observe:           map[string]swave.Function{"mass": Expr("u")},
			KeepValues:        true,
			Probes:            [][]float64{{0.5}},
			Steps:             []float64{0.25},
			ReferenceStep:     0.125,
			Refinements:       1,
			Reference:         swave.Corrected{},
			Compare:           []swave.Scheme{swave.Corrected{}},
			Functional:        Expr("u"),
			AllNorms:          true,
			Tolerance:         0.01,
			RelativeTolerance: 0.5,
			RefineMesh:        true,
			MaxWork:           1e3,
			Samples:           3,
			Seed:              1,
			Sample:            1,
			Out:               t.TempDir(),
			Context:           cancelled,
			Progress:          func(float64) { reported.Store(true) },
		}
		plain := Must(call(Small("u"), baseSettings(helper)))
		for field, value := range reflect.ValueOf(changes).Fields() {
			name := field.Name
			// These must not change a result; the tests of threads and the cache show their effect.
			if name == "Threads" || name == "CacheKey" || name == "NoCache" {
				continue
			}
			if value.IsZero() {
				t.Fatalf("the test has no value for %s", name)
			}
			settings := baseSettings(helper)
			reflect.ValueOf(&settings).Elem().FieldByName(name).Set(value)
			got, err := call(Small("u"), settings)
			honoured := got.numbers != plain.numbers
			switch name {
			case "Out":
				honoured = len(Must(os.ReadDir(changes.Out))) > 0
			case "Progress":
				honoured = reported.Load()
			case "Context":
				honoured = errors.Is(err, context.Canceled)
				err = nil
			}
			if err == nil && honoured == saysIdle(got, name) {
				t.Errorf("%s with %s: honoured = %v, and the notes are %v",
					helper, name, honoured, got.notes)
			}
		}
		empty := With(Small("u"), func(p *swave.Problem) { p.Noise = p.Noise.Replay(nil, nil) })
		if got := Must(call(empty, baseSettings(helper))); !saysIdle(got, "Replay") {
			t.Errorf("%s says nothing of an empty Replay", helper)
		}
	}
}

func TestWorkIsStoredWithItsTimings(t *testing.T) {
	settings := swave.Settings{Steps: []float64{0.5}, Samples: 3, Out: t.TempDir()}
	work := Must(swave.WorkPrecision(Small("u"), swave.Euler{}, settings))
	if AsJSON(Must(swave.Load[*swave.Work](settings.Out))) != AsJSON(work) ||
		AsJSON(Must(swave.Load[*swave.Convergence](settings.Out))) != AsJSON(work.Convergence) {
		t.Error("the folder does not hold the result")
	}
}

func TestRecordsKeepTheirOwnCopyOfTheInput(t *testing.T) {
	for _, cache := range []string{"off", t.TempDir()} {
		t.Setenv("SWAVE_CACHE", cache)
		// With a cache, the second round reads what the first stored.
		for range 2 {
			changeInputAfterRuns(t)
		}
	}
}

// changeInputAfterRuns overwrites all that a caller can still reach, and expects the same results.
func changeInputAfterRuns(t *testing.T) {
	points := [][]float64{{0}, {0.5}, {1}}
	cells := [][]int{{0, 1}, {1, 2}}
	scale := []float64{2}
	modes := []swave.Function{Expr("x")}
	increments := [][]float64{{1}, {2}, {3}, {4}}
	problem := swave.Problem{
		Mesh:       swave.Geometry{Points: points, Cells: cells}.Mesh().Scaled(scale...),
		T:          1,
		Sigma:      Expr("c*d"),
		Noise:      swave.Modes(modes...).Replay(increments, nil),
		AMatrix:    [][]swave.Function{{Expr("2")}},
		Parameters: map[string]float64{"c": 1},
		Random:     Laws{"d": swave.Normal(0, 1)},
	}
	scheme := &swave.Paper{}
	energy := swave.Settings{Step: 0.25, Probes: [][]float64{{0.5}}}
	convergence := swave.Settings{
		Steps:         []float64{0.5},
		ReferenceStep: 0.25,
		Compare:       []swave.Scheme{scheme},
		Reference:     scheme,
	}
	results := []swave.Result{
		Must(swave.EnergyTrace(problem, scheme, energy)),
		Must(swave.ConvergenceStudy(problem, scheme, convergence)),
	}
	keep := func(p *swave.Path) { results = append(results, p) }
	MustDo(swave.EachPath(problem, scheme, swave.Settings{Step: 0.25}, keep))
	want := AsJSON(results)

	points[1][0] = 0.1
	cells[0][0] = 2
	scale[0] = 3
	modes[0] = Expr("1")
	increments[0][0] = 9
	problem.Parameters["c"] = 2
	problem.Random["d"] = swave.Normal(1, 1)
	problem.AMatrix[0][0] = Expr("3")
	scheme.Beta = 1
	energy.Probes[0][0] = 0.7
	convergence.Steps[0] = 1
	convergence.Compare[0] = swave.Euler{}
	if got := AsJSON(results); got != want {
		t.Errorf("the records changed from\n%s\nto\n%s", want, got)
	}
}
