package store_test

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestCacheIsUsedAndNeverStale(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("SWAVE_CACHE", folder)
	var computed atomic.Bool
	study := SmallStudy(0.25)
	study.Scheme = swave.Paper{}
	study.Settings.Progress = func(float64) { computed.Store(true) }
	expect := func(what string, computes bool, study swave.Study) string {
		t.Helper()
		computed.Store(false)
		result := AsJSON(Must(study.Run()))
		if computed.Load() != computes {
			t.Errorf("%s: computed = %v", what, computed.Load())
		}
		return result
	}
	if expect("the first run", true, study) != expect("the second run", false, study) {
		t.Error("the cached result differs")
	}
	entry := Must(filepath.Glob(filepath.Join(folder, "*")))[0]
	MustDo(os.Truncate(entry, 200))
	expect("a damaged entry", true, study)
	expect("more threads", false, With(study, func(s *swave.Study) { s.Settings.Threads = 3 }))
	expect("no cache", true, With(study, func(s *swave.Study) { s.Settings.NoCache = true }))
	expect("another seed", true, With(study, func(s *swave.Study) { s.Settings.Seed = 1 }))
	otherBeta := swave.Paper{Beta: 0.1}
	expect("another β", true, With(study, func(s *swave.Study) { s.Scheme = otherBeta }))
	graded := swave.GradedInterval(8, 2)
	expect("another mesh", true, With(study, func(s *swave.Study) { s.Problem.Mesh = graded }))
	emptyPath := study.Problem.Noise.Replay(nil, nil)
	expect("an idle setting, which gets a note", true,
		With(study, func(s *swave.Study) { s.Problem.Noise = emptyPath }))
	MustDo(swave.ClearCache())
	expect("after clearing", true, study)

	study.Problem.F = swave.Func(func(swave.Point) float64 { return 1 })
	expect("a Go function", true, study)
	expect("a Go function again", true, study)
	study.Settings.CacheKey = "one"
	expect("a key", true, study)
	expect("the key again", false, study)
	Must(Must(study.Run()).About().Study.Run())
	t.Setenv("SWAVE_CACHE", "off")
	expect("switched off", true, study)
}

func TestCacheStaysWithinItsSize(t *testing.T) {
	folder := filepath.Dir(Written(t, "mine.txt", ""))
	t.Setenv("SWAVE_CACHE", folder)
	t.Setenv("SWAVE_CACHE_MB", "1")
	for seed := range 16 {
		settings := swave.Settings{Step: 1.0 / 512, Seed: seed}
		Must(swave.RunScheme(Small("u"), swave.Euler{}, settings))
	}
	size := int64(0)
	for _, entry := range Must(os.ReadDir(folder)) {
		size += Must(entry.Info()).Size()
	}
	Near(t, "the cache's size", float64(size), 0.85e6, 0.15e6)
	Must(os.Stat(filepath.Join(folder, "mine.txt")))
}

type damped struct{ rate *float64 }

func (damped) Info() swave.SchemeInfo  { return swave.SchemeInfo{Name: "damped"} }
func (d damped) Advance(s *swave.Step) { s.Next(s.U.Scale(*d.rate), s.V) }

func TestEveryPartOfAStudyIsInTheCacheKey(t *testing.T) {
	t.Setenv("SWAVE_CACHE", t.TempDir())
	type study = swave.Study
	paper := &swave.Paper{}
	custom := &damped{new(0.5)}
	current := SmallStudy(0.25)
	current.Scheme = paper
	current.Settings.Samples = 2
	p := &current.Problem
	s := &current.Settings
	// Each change adds to those before it, and must give what a run without the cache gives.
	for i, change := range []func(){
		func() {},
		func() { paper.Beta = 0.25 },
		func() { paper.Alpha = 1 },
		func() { paper.SubMesh = true },
		func() { paper.PrintedStart = true },
		func() { p.Title = "title" },
		func() { p.T = 2 },
		func() { p.U0 = Expr("x*(1-x)") },
		func() { p.V0 = Expr("x*(1-x)") },
		func() {
			p.F = Expr("c")
			p.Parameters = map[string]float64{"c": 1}
		},
		func() { p.Parameters["c"] = 2 },
		func() { p.Sigma = Expr("sin(u)") },
		func() { p.DifferenceQuotient = true },
		func() {
			p.A = Expr("d")
			p.Random = Laws{"d": swave.Uniform(1, 2)}
		},
		func() { p.Random["d"] = swave.Uniform(1, 3) },
		func() { p.Noise = swave.SineModes(2) },
		func() { p.Noise = swave.Covariance(Expr("exp(-r)"), 0.5) },
		func() { p.Noise = swave.Covariance(Expr("exp(-r)"), 0.9) },
		func() { p.Mesh = p.Mesh.Scaled(2) },
		func() { p.Mesh = p.Mesh.Without("x > 1.5") },
		func() { p.Mesh = p.Mesh.Refined(1) },
		func() { s.Step = 0.5 },
		func() { s.Every = 2 },
		func() { s.Fields = true },
		func() { s.Probes = [][]float64{{0.5}} },
		func() { s.Samples = 3 },
		func() { s.Seed = 1 },
		func() {
			current.Kind = "path"
			current.Settings = swave.Settings{Step: 0.5}
		},
		func() { s.Sample = 1 },
		func() {
			current.Kind = "convergence"
			current.Settings = swave.Settings{Steps: []float64{1}, Samples: 2}
		},
		func() { s.ReferenceStep = 0.5 },
		func() { s.Reference = swave.Euler{} },
		func() { s.Functional = Expr("u") },
		func() {
			s.Compare = []swave.Scheme{custom}
			s.CacheKey = "one"
		},
		func() { *custom.rate = 0.25 },
		func() { p.F = swave.FuncOfU(math.Sin) },
		func() {
			p.F = swave.FuncOfU(math.Cos)
			s.CacheKey = "two"
		},
	} {
		change()
		want := AsJSON(Must(With(current, func(s *study) { s.Settings.NoCache = true }).Run()))
		for range 2 {
			if got := AsJSON(Must(current.Run())); got != want {
				t.Fatalf("after change %d the cache gives\n%s\nwant\n%s", i, got, want)
			}
		}
	}
}

func TestPartialResultIsNotCached(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("SWAVE_CACHE", folder)
	ctx, cancel := context.WithCancel(t.Context())
	settings := swave.Settings{Step: 0.5, Samples: 1e9, Context: ctx}
	settings.Progress = func(done float64) {
		if done > 1e-6 {
			cancel()
		}
	}
	partial, _ := swave.EnergyTrace(Small("u"), swave.Euler{}, settings)
	if entries := Must(os.ReadDir(folder)); !partial.Partial || len(entries) > 0 {
		t.Errorf("the cache holds %v", entries)
	}
}
