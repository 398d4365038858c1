package swave_test

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestCacheIsUsedAndNeverStale(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("SWAVE_CACHE", folder)
	var computed atomic.Bool
	study := smallStudy(0.25)
	study.Scheme = swave.Paper{}
	study.Settings.Progress = func(float64) { computed.Store(true) }
	expect := func(what string, computes bool, study swave.Study) string {
		t.Helper()
		computed.Store(false)
		result := asJSON(must(study.Run()))
		if computed.Load() != computes {
			t.Errorf("%s: computed = %v", what, computed.Load())
		}
		return result
	}
	if expect("the first run", true, study) != expect("the second run", false, study) {
		t.Error("the cached result differs")
	}
	entry := must(filepath.Glob(filepath.Join(folder, "*")))[0]
	mustDo(os.Truncate(entry, 200))
	expect("a damaged entry", true, study)
	expect("more threads", false, with(study, func(s *swave.Study) { s.Settings.Threads = 3 }))
	expect("no cache", true, with(study, func(s *swave.Study) { s.Settings.NoCache = true }))
	expect("another seed", true, with(study, func(s *swave.Study) { s.Settings.Seed = 1 }))
	otherBeta := swave.Paper{Beta: 0.1}
	expect("another β", true, with(study, func(s *swave.Study) { s.Scheme = otherBeta }))
	graded := swave.GradedInterval(8, 2)
	expect("another mesh", true, with(study, func(s *swave.Study) { s.Problem.Mesh = graded }))
	emptyPath := study.Problem.Noise.Replay(nil, nil)
	expect("an idle setting, which gets a note", true,
		with(study, func(s *swave.Study) { s.Problem.Noise = emptyPath }))
	mustDo(swave.ClearCache())
	expect("after clearing", true, study)

	study.Problem.F = swave.Func(func(swave.Point) float64 { return 1 })
	expect("a Go function", true, study)
	expect("a Go function again", true, study)
	study.Settings.CacheKey = "one"
	expect("a key", true, study)
	expect("the key again", false, study)
	must(must(study.Run()).About().Study.Run())
	t.Setenv("SWAVE_CACHE", "off")
	expect("switched off", true, study)
}

func TestCacheStaysWithinItsSize(t *testing.T) {
	folder := filepath.Dir(written(t, "mine.txt", ""))
	t.Setenv("SWAVE_CACHE", folder)
	t.Setenv("SWAVE_CACHE_MB", "1")
	for seed := range 16 {
		settings := swave.Settings{Step: 1.0 / 512, Seed: seed}
		must(swave.RunScheme(small("u"), swave.Euler{}, settings))
	}
	size := int64(0)
	for _, entry := range must(os.ReadDir(folder)) {
		size += must(entry.Info()).Size()
	}
	near(t, "the cache's size", float64(size), 0.85e6, 0.15e6)
	must(os.Stat(filepath.Join(folder, "mine.txt")))
}

type damped struct{ rate *float64 }

func (damped) Info() swave.SchemeInfo  { return swave.SchemeInfo{Name: "damped"} }
func (d damped) Advance(s *swave.Step) { s.Next(s.U.Scale(*d.rate), s.V) }

func TestEveryPartOfAStudyIsInTheCacheKey(t *testing.T) {
	t.Setenv("SWAVE_CACHE", t.TempDir())
	type study = swave.Study
	paper := &swave.Paper{}
	custom := &damped{new(0.5)}
	current := smallStudy(0.25)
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
		func() { p.U0 = expr("x*(1-x)") },
		func() { p.V0 = expr("x*(1-x)") },
		func() {
			p.F = expr("c")
			p.Parameters = map[string]float64{"c": 1}
		},
		func() { p.Parameters["c"] = 2 },
		func() { p.Sigma = expr("sin(u)") },
		func() { p.DifferenceQuotient = true },
		func() {
			p.A = expr("d")
			p.Random = laws{"d": swave.Uniform(1, 2)}
		},
		func() { p.Random["d"] = swave.Uniform(1, 3) },
		func() { p.Noise = swave.SineModes(2) },
		func() { p.Noise = swave.Covariance(expr("exp(-r)"), 0.5) },
		func() { p.Noise = swave.Covariance(expr("exp(-r)"), 0.9) },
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
		func() { s.Functional = expr("u") },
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
		want := asJSON(must(with(current, func(s *study) { s.Settings.NoCache = true }).Run()))
		for range 2 {
			if got := asJSON(must(current.Run())); got != want {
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
	partial, _ := swave.EnergyTrace(small("u"), swave.Euler{}, settings)
	if entries := must(os.ReadDir(folder)); !partial.Partial || len(entries) > 0 {
		t.Errorf("the cache holds %v", entries)
	}
}
