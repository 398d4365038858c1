package store_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func keeping(samples int, out string) swave.Study {
	s := SmallStudy(0.125)
	s.Settings = Observing(s.Settings, "mass", "u", "|∇u|² <\"a\">", "u_x^2")
	s.Settings.KeepValues = true
	s.Settings.Every = 3
	s.Settings.Samples = samples
	s.Settings.Out = out
	return s
}

func TestKeptValuesAreThoseOfThePaths(t *testing.T) {
	s := keeping(53, "")
	e := Must(s.Run()).(*swave.Energy)
	var totals, masses []float64
	MustDo(swave.EachPath(s.Problem, s.Scheme, s.Settings, func(p *swave.Path) {
		totals = append(totals, p.Total[3])
		masses = append(masses, p.Observed["mass"].Mean[3])
	}))
	if !slices.Equal(e.TotalValues, totals) || !slices.Equal(e.Observed["mass"].Values, masses) {
		t.Errorf("got %v and %v, want %v and %v", e.TotalValues, e.Observed, totals, masses)
	}
}

func TestKeptValuesKeepTheirBitsOnEveryWay(t *testing.T) {
	want := AsJSON(Must(keeping(117, "").Run()))
	check := func(way string, got swave.Result) {
		if AsJSON(got) != want {
			t.Errorf("%s gives %s, want %s", way, AsJSON(got), want)
		}
	}
	resumed := t.TempDir()
	sharded := t.TempDir()
	for _, samples := range []int{37, 117} {
		Must(keeping(samples, resumed).Run())
		for index := range 4 {
			MustDo(keeping(samples, sharded).RunShard(index, 4))
		}
	}
	check("resuming", Must(swave.Load[swave.Result](resumed)))
	check("merging", Must(swave.Merge(sharded)))
	file := filepath.Join(t.TempDir(), "study.toml")
	MustDo(keeping(117, "").WriteFile(file))
	check("a study file", RunFile(file))
	t.Setenv("SWAVE_CACHE", t.TempDir())
	check("filling the cache", Must(keeping(117, "").Run()))
	check("the cache", Must(keeping(117, "").Run()))
}

func TestInterruptKeepsTheValuesSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := keeping(5e6, t.TempDir())
	s.Settings.Context = ctx
	s.Settings.Threads = 1
	s.Settings.Progress = func(done float64) {
		if done > 1e-4 {
			cancel()
		}
	}
	result, err := s.Run()
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	partial := result.(*swave.Energy)
	want := Must(keeping(partial.Samples, "").Run()).(*swave.Energy)
	if !slices.Equal(partial.TotalValues, want.TotalValues) {
		t.Error("the values are not those of the first samples")
	}
}

func TestOnlyKeptValuesNeedCheckpointsOfFormat2(t *testing.T) {
	for keep, want := range map[bool]string{false: `{"format":1`, true: `{"format":2`} {
		s := keeping(3, t.TempDir())
		s.Settings.KeepValues = keep
		Must(s.Run())
		file := Must(filepath.Glob(filepath.Join(s.Settings.Out, "*.checkpoint")))[0]
		if header := strings.Split(string(Must(os.ReadFile(file))), "\n")[1]; header[:11] != want {
			t.Errorf("the header is %s", header)
		}
	}
}

func TestTooManyKeptValuesAreRefused(t *testing.T) {
	_, err := keeping(1e9, "").Run()
	Refused(t, err, "KeepValues", "limit")
	t.Setenv("SWAVE_MEMORY_MB", "100")
	_, err = keeping(1e7, "").Run()
	Refused(t, err, "KeepValues", "memory")
}
