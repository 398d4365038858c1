package swave_test

import (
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
	study := swave.Study{Kind: "energy", Problem: small("u"), Scheme: swave.Paper{}, Settings: swave.Settings{Step: 0.25, Progress: func(float64) { computed.Store(true) }}}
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
	must(0, os.Truncate(entry, 200))
	expect("a damaged entry", true, study)
	expect("more threads", false, with(study, func(s *swave.Study) { s.Settings.Threads = 3 }))
	expect("no cache", true, with(study, func(s *swave.Study) { s.Settings.NoCache = true }))
	expect("another seed", true, with(study, func(s *swave.Study) { s.Settings.Seed = 1 }))
	expect("another β", true, with(study, func(s *swave.Study) { s.Scheme = swave.Paper{Beta: 0.1} }))
	expect("another mesh", true, with(study, func(s *swave.Study) { s.Problem.Mesh = swave.GradedInterval(8, 2) }))
	must(0, swave.ClearCache())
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
	for seed := range 8 {
		must(swave.RunScheme(small("u"), swave.Euler{}, swave.Settings{Step: 1.0 / 512, Seed: seed}))
	}
	size := int64(0)
	for _, entry := range must(os.ReadDir(folder)) {
		size += must(entry.Info()).Size()
	}
	near(t, "the cache's size", float64(size), 0.85e6, 0.15e6)
	must(os.Stat(filepath.Join(folder, "mine.txt")))
}
