package multilevel_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func expectationStudy(share float64) swave.Study {
	return swave.Study{
		Kind: "expectation", Problem: lumped("2*u"), Scheme: swave.Milstein{},
		Settings: energyWithin(share),
	}
}

func TestThreadsFoldersFilesAndTheCacheChangeNoBitOfAnExpectation(t *testing.T) {
	study := expectationStudy(0.02)
	want := AsJSON(Must(study.Run()))
	t.Setenv("SWAVE_CACHE", t.TempDir())
	out := t.TempDir()
	oneThread := With(study, func(s *swave.Study) { s.Settings.Threads = 1 })
	inFolder := With(study, func(s *swave.Study) { s.Settings.Out = out })
	fromCache := With(study, func(s *swave.Study) {
		s.Settings.Progress = func(float64) { t.Error("the cache was not used") }
	})
	for i, got := range []swave.Result{
		Must(oneThread.Run()), Must(fromCache.Run()), Must(inFolder.Run()), Must(inFolder.Run()),
		Must(swave.Load[*swave.Multilevel](out)), RunFile(filepath.Join(out, "result.json")),
		Must(swave.Merge(ShardsFromFile(t, study, 2, 0, 1))),
	} {
		if AsJSON(got) != want {
			t.Errorf("way %d gives\n%s, want\n%s", i, AsJSON(got), want)
		}
	}
	inFolder.Settings.RelativeTolerance = 0.01
	_, err := inFolder.Run()
	Refused(t, err, "another study", "max_work")
	_, err = With(SmallStudy(0.5), func(s *swave.Study) { s.Settings.Out = out }).Run()
	Refused(t, err, "another study")
}

func TestARaisedLimitGoesOnInTheSameFolder(t *testing.T) {
	study := expectationStudy(0.01)
	study.Settings.MaxWork = 1e9
	want := AsJSON(Must(study.Run()))
	t.Setenv("SWAVE_CACHE", t.TempDir())
	study.Settings.Out = t.TempDir()
	_, err := With(study, func(s *swave.Study) { s.Settings.MaxWork = 1e6 }).Run()
	_, loadErr := swave.Load[swave.Result](study.Settings.Out)
	if !errors.Is(err, swave.ErrNotMet) || !errors.Is(loadErr, swave.ErrNotMet) {
		t.Fatalf("got the errors %v and %v", err, loadErr)
	}
	if got := AsJSON(Must(study.Run())); got != want {
		t.Errorf("got\n%s, want\n%s", got, want)
	}
}

func TestAnInterruptedExpectationHasAWiderBoundAndResumes(t *testing.T) {
	study := expectationStudy(0.02)
	whole := Must(study.Run()).(*swave.Multilevel)

	// A Go function can stop the run after a given amount of work.
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	stopped := With(study, func(s *swave.Study) {
		s.Settings.Threads = 1
		s.Settings.Context = ctx
		s.Settings.RelativeTolerance = 0.002
		s.Settings.Functional = swave.Func(func(p swave.Point) float64 {
			if calls++; calls == 100_000 {
				cancel()
			}
			return p.U * p.U
		})
	})
	result, err := stopped.Run()
	m := result.(*swave.Multilevel)
	if !errors.Is(err, context.Canceled) || !m.Partial || m.Met || m.Margin < 0.002*m.Mean {
		t.Errorf("got %v with the error %v", m, err)
	}

	// Any subset of the checkpoints, some of them damaged, leads to the same bits.
	study.Settings.Out = t.TempDir()
	Must(study.Run())
	files := Must(filepath.Glob(filepath.Join(study.Settings.Out, "*.checkpoint")))
	for i, file := range files {
		switch i % 3 {
		case 0:
			MustDo(os.Remove(file))
		case 1:
			MustDo(os.Truncate(file, 100))
		}
	}
	if got := AsJSON(Must(study.Run())); got != AsJSON(whole) || len(files) < 6 {
		t.Errorf("%d checkpoints give\n%s, want\n%s", len(files), got, AsJSON(whole))
	}
}

func TestTheProgressOfAnExpectationOnlyRises(t *testing.T) {
	testenv.Slow(t)
	study := expectationStudy(0.002)
	study.Settings.Threads = 1
	var reported []float64
	study.Settings.Progress = func(done float64) { reported = append(reported, done) }
	Must(study.Run())
	if n := len(reported); !slices.IsSorted(reported) || reported[n-1] != 1 || reported[n-2] == 0 {
		t.Errorf("the progress is %v", reported)
	}
}
