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
)

// outcome is what a helper gave: its numbers as text, and its notes.
type outcome struct {
	numbers string
	notes   []swave.Note
}

type helperCall func(swave.Problem, swave.Settings) (outcome, error)

func calling[R swave.Result](helper func(swave.Problem, swave.Scheme, swave.Settings) (R, error)) helperCall {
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
		return outcome{asJSON(result), notes}, nil
	}
}

var helperCalls = map[string]helperCall{
	"RunScheme": calling(swave.RunScheme), "EnergyTrace": calling(swave.EnergyTrace), "ExactEnergy": calling(swave.ExactEnergy),
	"ConvergenceStudy": calling(swave.ConvergenceStudy), "ExactConvergence": calling(swave.ExactConvergence),
	"WorkPrecision": calling(swave.WorkPrecision),
	"EachPath": func(problem swave.Problem, settings swave.Settings) (o outcome, err error) {
		err = swave.EachPath(problem, swave.Euler{}, settings, func(p *swave.Path) { o = outcome{o.numbers + asJSON(p.U), p.Notes} })
		return o, err
	},
	"DrawIncrements": func(problem swave.Problem, settings swave.Settings) (outcome, error) {
		drawn, err := swave.DrawIncrements(problem, swave.Euler{}, settings)
		return outcome{asJSON(drawn.DW), drawn.Notes}, err
	},
}

func baseSettings(helper string) swave.Settings {
	if strings.Contains(helper, "Convergence") || helper == "WorkPrecision" {
		return swave.Settings{Steps: []float64{0.5}}
	}
	return swave.Settings{Step: 0.25}
}

func saysIdle(o outcome, name string) bool {
	record := &swave.Energy{Record: swave.Record{Notes: o.notes}}
	return strings.Contains(noteText(record, "no-effect"), name+" had no effect")
}

func TestEverySettingIsHonouredRefusedOrNoted(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for helper, call := range helperCalls {
		var reported atomic.Bool
		changes := swave.Settings{
			Step: 0.125, Every: 2, Fields: true, Probes: [][]float64{{0.5}},
			Steps: []float64{0.25}, ReferenceStep: 0.125, Refinements: 1, Reference: swave.Corrected{},
			Compare: []swave.Scheme{swave.Corrected{}}, Functional: expr("u"), Samples: 3, Seed: 1, Sample: 1,
			Out: t.TempDir(), Context: cancelled, Progress: func(float64) { reported.Store(true) },
		}
		plain := must(call(small("u"), baseSettings(helper)))
		for field, value := range reflect.ValueOf(changes).Fields() {
			name, settings := field.Name, baseSettings(helper)
			// These three must not change a result; the tests of threads and of the cache show their effect.
			if name == "Threads" || name == "CacheKey" || name == "NoCache" {
				continue
			}
			if value.IsZero() {
				t.Fatalf("the test has no value for %s", name)
			}
			reflect.ValueOf(&settings).Elem().FieldByName(name).Set(value)
			got, err := call(small("u"), settings)
			honoured := got.numbers != plain.numbers
			switch name {
			case "Out":
				honoured = len(must(os.ReadDir(changes.Out))) > 0
			case "Progress":
				honoured = reported.Load()
			case "Context":
				honoured, err = errors.Is(err, context.Canceled), nil
			}
			if err == nil && honoured == saysIdle(got, name) {
				t.Errorf("%s with %s: honoured = %v, and the notes are %v", helper, name, honoured, got.notes)
			}
		}
		empty := with(small("u"), func(p *swave.Problem) { p.Noise = p.Noise.Replay(nil, nil) })
		if got := must(call(empty, baseSettings(helper))); !saysIdle(got, "Replay") {
			t.Errorf("%s says nothing of an empty Replay", helper)
		}
	}
}

func TestWorkIsStoredWithItsTimings(t *testing.T) {
	settings := swave.Settings{Steps: []float64{0.5}, Samples: 3, Out: t.TempDir()}
	work := must(swave.WorkPrecision(small("u"), swave.Euler{}, settings))
	if asJSON(must(swave.Load[*swave.Work](settings.Out))) != asJSON(work) ||
		asJSON(must(swave.Load[*swave.Convergence](settings.Out))) != asJSON(work.Convergence) {
		t.Error("the folder does not hold the result")
	}
}

func TestRecordsKeepTheirOwnCopyOfTheInput(t *testing.T) {
	for _, cache := range []string{"off", t.TempDir()} {
		t.Setenv("SWAVE_CACHE", cache)
		for range 2 {
			points, cells := [][]float64{{0}, {0.5}, {1}}, [][]int{{0, 1}, {1, 2}}
			modes, scale, rows := []swave.Function{expr("x")}, []float64{2}, [][]float64{{1}, {2}, {3}, {4}}
			problem := swave.Problem{
				Mesh: swave.Geometry{Points: points, Cells: cells}.Mesh().Scaled(scale...), T: 1,
				Sigma: expr("c*d"), Noise: swave.Modes(modes...).Replay(rows, nil), AMatrix: [][]swave.Function{{expr("2")}},
				Parameters: map[string]float64{"c": 1}, Random: map[string]swave.Distribution{"d": swave.Normal(0, 1)},
			}
			scheme, probes, steps := &swave.Paper{}, [][]float64{{0.5}}, []float64{0.5}
			compare := []swave.Scheme{scheme}
			results := []swave.Result{
				must(swave.EnergyTrace(problem, scheme, swave.Settings{Step: 0.25, Probes: probes})),
				must(swave.ConvergenceStudy(problem, scheme, swave.Settings{Steps: steps, ReferenceStep: 0.25, Compare: compare, Reference: scheme})),
			}
			must(0, swave.EachPath(problem, scheme, swave.Settings{Step: 0.25}, func(p *swave.Path) { results = append(results, p) }))
			want := asJSON(results)
			points[1][0], cells[0][0], modes[0], scale[0], rows[0][0] = 0.1, 2, expr("1"), 3, 9
			problem.Parameters["c"], problem.Random["d"], problem.AMatrix[0][0] = 2, swave.Normal(1, 1), expr("3")
			scheme.Beta, probes[0][0], steps[0], compare[0] = 1, 0.7, 1, swave.Euler{}
			if got := asJSON(results); got != want {
				t.Errorf("the records changed from\n%s\nto\n%s", want, got)
			}
		}
	}
}
