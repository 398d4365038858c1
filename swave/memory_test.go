package swave_test

import (
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

// allocated counts all bytes that work asks for, which bounds what it holds at once.
func allocated(work func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestCachingAPathTakesLittleMoreMemoryThanThePath(t *testing.T) {
	t.Setenv("SWAVE_CACHE", t.TempDir())
	const pathBytes = 2 * 8 * 1001 * 1001
	problem := with(small("u"), func(p *swave.Problem) { p.Mesh = swave.Interval(1000) })
	settings := swave.Settings{Step: 0.001}
	for _, what := range []string{"storing", "reading"} {
		bytes := allocated(func() { must(swave.RunScheme(problem, swave.Euler{}, settings)) })
		near(t, "the memory for "+what, bytes, pathBytes, 0.75*pathBytes)
	}
}

func TestShardDoesNotLoadTheOthers(t *testing.T) {
	const shards = 12
	study := smallStudy(1.0 / 2048)
	study.Settings.Fields = true
	study.Settings.Samples = 16 * shards
	study.Settings.Out = t.TempDir()
	var bytes []float64
	for index := range shards {
		bytes = append(bytes, allocated(func() { mustDo(study.RunShard(index, shards)) }))
	}
	near(t, "the last shard's memory", bytes[shards-1], bytes[1], 0.3*bytes[1])
}

func TestLimitsAreCheckedBeforeTheMeshIsBuilt(t *testing.T) {
	type study = swave.Study
	for word, change := range map[string]func(*study){
		"600 nodes":    func(s *study) { s.Kind = "exact-energy" },
		"fewer modes":  func(s *study) { s.Problem.Noise = swave.SineModes(5000) },
		"did you mean": func(s *study) { s.Problem.F = expr("sni(u)") },
		"does not divide": func(s *study) {
			s.Kind = "exact-energy"
			s.Settings.Step = 0.3
		},
		"would record": func(s *study) {
			s.Kind = "path"
			s.Settings.Step = 1e-4
		},
		"is listed twice": func(s *study) {
			s.Kind = "convergence"
			s.Settings = swave.Settings{Steps: []float64{1, 1}}
		},
	} {
		huge := smallStudy(0.5)
		huge.Problem.Mesh = swave.Rectangle(700, 700)
		bytes := allocated(func() {
			_, err := with(huge, change).Run()
			refused(t, err, word)
		})
		near(t, "the memory before the refusal "+word, bytes, 0, 1e6)
	}
}

func TestRunTakesFewerThreadsToFitInMemory(t *testing.T) {
	var running, most atomic.Int64
	problem := with(small("0"), func(p *swave.Problem) {
		p.Mesh = swave.Interval(3000)
		p.F = swave.FuncOfU(func(float64) float64 {
			if now := running.Add(1); now > most.Load() {
				most.Store(now)
			}
			runtime.Gosched()
			running.Add(-1)
			return 0
		})
	})
	threads := func(megabytes string) int64 {
		t.Setenv("SWAVE_MEMORY_MB", megabytes)
		most.Store(0)
		settings := swave.Settings{Step: 0.5, Samples: 64, Threads: 4}
		must(swave.EnergyTrace(problem, swave.Euler{}, settings))
		return most.Load()
	}
	ample := threads("1000")
	tight := threads("34")
	if ample < 2 || tight != 1 {
		t.Errorf("%d threads ran with ample memory, and %d with little", ample, tight)
	}
}
