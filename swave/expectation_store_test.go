package swave_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func expectationStudy(share float64) swave.Study {
	return swave.Study{
		Kind: "expectation", Problem: lumped("2*u"), Scheme: swave.Milstein{},
		Settings: energyWithin(share),
	}
}

func TestThreadsFoldersFilesAndTheCacheChangeNoBitOfAnExpectation(t *testing.T) {
	study := expectationStudy(0.02)
	want := asJSON(must(study.Run()))
	t.Setenv("SWAVE_CACHE", t.TempDir())
	out := t.TempDir()
	oneThread := with(study, func(s *swave.Study) { s.Settings.Threads = 1 })
	inFolder := with(study, func(s *swave.Study) { s.Settings.Out = out })
	fromCache := with(study, func(s *swave.Study) {
		s.Settings.Progress = func(float64) { t.Error("the cache was not used") }
	})
	for i, got := range []swave.Result{
		must(oneThread.Run()), must(fromCache.Run()), must(inFolder.Run()), must(inFolder.Run()),
		must(swave.Load[*swave.Multilevel](out)), runFile(filepath.Join(out, "result.json")),
		must(swave.Merge(shardsFromFile(t, study, 2, 0, 1))),
	} {
		if asJSON(got) != want {
			t.Errorf("way %d gives\n%s, want\n%s", i, asJSON(got), want)
		}
	}
	inFolder.Settings.RelativeTolerance = 0.01
	_, err := inFolder.Run()
	refused(t, err, "another study", "max_work")
	_, err = with(smallStudy(0.5), func(s *swave.Study) { s.Settings.Out = out }).Run()
	refused(t, err, "another study")
}

func TestARaisedLimitGoesOnInTheSameFolder(t *testing.T) {
	study := expectationStudy(0.01)
	study.Settings.MaxWork = 1e9
	want := asJSON(must(study.Run()))
	t.Setenv("SWAVE_CACHE", t.TempDir())
	study.Settings.Out = t.TempDir()
	_, err := with(study, func(s *swave.Study) { s.Settings.MaxWork = 1e6 }).Run()
	_, loadErr := swave.Load[swave.Result](study.Settings.Out)
	if !errors.Is(err, swave.ErrNotMet) || !errors.Is(loadErr, swave.ErrNotMet) {
		t.Fatalf("got the errors %v and %v", err, loadErr)
	}
	if got := asJSON(must(study.Run())); got != want {
		t.Errorf("got\n%s, want\n%s", got, want)
	}
}

func TestAnInterruptedExpectationHasAWiderBoundAndResumes(t *testing.T) {
	study := expectationStudy(0.02)
	whole := must(study.Run()).(*swave.Multilevel)

	// A Go function can stop the run after a given amount of work.
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	stopped := with(study, func(s *swave.Study) {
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
	must(study.Run())
	files := must(filepath.Glob(filepath.Join(study.Settings.Out, "*.checkpoint")))
	for i, file := range files {
		switch i % 3 {
		case 0:
			mustDo(os.Remove(file))
		case 1:
			mustDo(os.Truncate(file, 100))
		}
	}
	if got := asJSON(must(study.Run())); got != asJSON(whole) || len(files) < 6 {
		t.Errorf("%d checkpoints give\n%s, want\n%s", len(files), got, asJSON(whole))
	}
}

func TestTheProgressOfAnExpectationOnlyRises(t *testing.T) {
	if testing.Short() {
		t.Skip("needs seconds to report any")
	}
	study := expectationStudy(0.002)
	study.Settings.Threads = 1
	var reported []float64
	study.Settings.Progress = func(done float64) { reported = append(reported, done) }
	must(study.Run())
	if n := len(reported); !slices.IsSorted(reported) || reported[n-1] != 1 || reported[n-2] == 0 {
		t.Errorf("the progress is %v", reported)
	}
}
