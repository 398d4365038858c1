package store_test

import (
	"runtime"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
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
	problem := With(Small("u"), func(p *swave.Problem) { p.Mesh = swave.Interval(1000) })
	settings := swave.Settings{Step: 0.001}
	for _, what := range []string{"storing", "reading"} {
		bytes := allocated(func() { Must(swave.RunScheme(problem, swave.Euler{}, settings)) })
		Near(t, "the memory for "+what, bytes, pathBytes, 0.75*pathBytes)
	}
}

func TestShardDoesNotLoadTheOthers(t *testing.T) {
	const shards = 12
	study := SmallStudy(1.0 / 2048)
	study.Settings.Fields = true
	study.Settings.Samples = 16 * shards
	study.Settings.Out = t.TempDir()
	var bytes []float64
	for index := range shards {
		bytes = append(bytes, allocated(func() { MustDo(study.RunShard(index, shards)) }))
	}
	Near(t, "the last shard's memory", bytes[shards-1], bytes[1], 0.3*bytes[1])
}

func TestLimitsAreCheckedBeforeTheMeshIsBuilt(t *testing.T) {
	type study = swave.Study
	for word, change := range map[string]func(*study){
		"600 nodes":    func(s *study) { s.Kind = "exact-energy" },
		"fewer modes":  func(s *study) { s.Problem.Noise = swave.SineModes(5000) },
		"did you mean": func(s *study) { s.Problem.F = Expr("sni(u)") },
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
		huge := SmallStudy(0.5)
		huge.Problem.Mesh = swave.Rectangle(700, 700)
		bytes := allocated(func() {
			_, err := With(huge, change).Run()
			Refused(t, err, word)
		})
		Near(t, "the memory before the refusal "+word, bytes, 0, 1e6)
	}
}
