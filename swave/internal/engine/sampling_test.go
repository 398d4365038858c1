package engine_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestRunTakesFewerThreadsToFitInMemory(t *testing.T) {
	var running, most atomic.Int64
	problem := With(Small("0"), func(p *swave.Problem) {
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
		Must(swave.EnergyTrace(problem, swave.Euler{}, settings))
		return most.Load()
	}
	ample := threads("1000")
	tight := threads("34")
	if ample < 2 || tight != 1 {
		t.Errorf("%d threads ran with ample memory, and %d with little", ample, tight)
	}
}

func TestThreadsChangeNoBit(t *testing.T) {
	weak := swave.Settings{Steps: swave.Dyadic(2, 3), Functional: Expr("u")}
	fields := swave.Settings{Step: 0.25, Fields: true}
	for _, study := range []swave.Study{
		{Kind: "energy", Problem: Small("sin(u)"), Settings: swave.Settings{Step: 0.125}},
		{Kind: "convergence", Problem: Small("v"), Settings: weak},
		{Kind: "energy", Problem: RandomMembrane(), Settings: fields},
	} {
		study.Scheme = swave.Corrected{}
		study.Settings.Samples = 165
		study.Settings.Threads = 1
		want := AsJSON(Must(study.Run()))
		for _, study.Settings.Threads = range []int{2, 7} {
			if AsJSON(Must(study.Run())) != want {
				t.Errorf("%d threads change the %s", study.Settings.Threads, study.Kind)
			}
		}
	}
}

func TestNoTwoSamplesOrSeedsShareAPath(t *testing.T) {
	problem := Small("1")
	scheme := swave.Corrected{}
	seen := map[float64]bool{}
	for _, seed := range []int{1, 2, -1, 1 << 32} {
		settings := swave.Settings{Step: 0.25, Samples: 100, Seed: seed, Threads: 3}
		var energies []float64
		MustDo(swave.EachPath(problem, scheme, settings, func(p *swave.Path) {
			energies = append(energies, p.Total[4])
			seen[p.Total[4]] = true
		}))
		mean := FinalEnergy(problem, scheme, settings).Value
		Near(t, "the mean of the paths", swave.Mean(energies).Value, mean, 1e-13)
		one := swave.Settings{Step: 0.25, Seed: seed, Sample: 37}
		path := Must(swave.RunScheme(problem, scheme, one))
		Near(t, "path 37 by itself", path.Total[4], energies[37], 0)
	}
	if len(seen) != 400 {
		t.Errorf("400 samples have %d distinct paths", len(seen))
	}
}

func TestStepsAllocateNothing(t *testing.T) {
	for _, problem := range []swave.Problem{Small("sin(u)"), RandomMembrane()} {
		allocations := func(steps int) float64 {
			settings := swave.Settings{Step: 1 / float64(steps), Every: steps, Threads: 1}
			return testing.AllocsPerRun(2, func() {
				Must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
			})
		}
		// Both runs are long enough to compile their chains, which allocates once.
		Near(t, "the allocations of 1024 steps", allocations(1024), allocations(512), 100)
	}
}

func TestMemoryDoesNotGrowWithSamples(t *testing.T) {
	var calls, peak atomic.Uint64
	problem := With(Small("0"), func(p *swave.Problem) {
		p.Mesh = swave.Interval(2)
		p.F = swave.Func(func(swave.Point) float64 {
			if calls.Add(1)%500_000 == 1 {
				var stats runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&stats)
				peak.Store(max(peak.Load(), stats.HeapAlloc))
			}
			return 0
		})
	})
	heap := func(samples int) float64 {
		calls.Store(0)
		settings := swave.Settings{Step: 1.0 / 64, Samples: samples, Threads: 1}
		Must(swave.EnergyTrace(problem, swave.Euler{}, settings))
		return float64(peak.Load())
	}
	few := heap(16)
	// Keeping every batch's sums would take 6 MB.
	Near(t, "the heap with 20,000 samples", heap(20000), few, 1e6)
}

func TestInterruptReturnsTheFinishedSamples(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var calls atomic.Int64
	problem := With(Small("u"), func(p *swave.Problem) {
		p.F = swave.Func(func(swave.Point) float64 {
			if calls.Add(1) == 50_000 {
				cancel()
			}
			return 0
		})
	})
	endless := swave.Settings{Step: 0.125, Samples: 1e9, Context: ctx}
	partial, err := swave.EnergyTrace(problem, swave.Euler{}, endless)
	if !errors.Is(err, context.Canceled) || partial == nil || !partial.Partial {
		t.Fatalf("got %v and %v", partial, err)
	}
	asMany := swave.Settings{Step: 0.125, Samples: partial.Samples}
	want := FinalEnergy(problem, swave.Euler{}, asMany).Value
	Near(t, "the partial mean", partial.Final().Value, want, 0)
}

func TestBlowUpSaysWhenAndHowMany(t *testing.T) {
	problem := Small("u/10")
	problem.F = Expr("v^2")
	problem.V0 = Expr("20*sin(pi*x)")
	settings := swave.Settings{Step: 1.0 / 4096, Samples: 20}
	e, err := swave.EnergyTrace(problem, swave.CrankNicolson{}, settings)
	Refused(t, err, "20 of 20 samples", "blew up", "sample 0 at t = ")
	if !errors.Is(err, swave.ErrNotFinite) || e.Failures[0].BlewUp != 20 {
		t.Fatalf("got %+v", e.Failures)
	}
	if len(e.Time) == 0 || e.Time[len(e.Time)-1] >= e.Failures[0].Earliest {
		t.Fatalf("the times %v do not end before the failures %+v", e.Time, e.Failures)
	}
	Near(t, "the time, against that of v′ = v²", e.Failures[0].Earliest, 1.0/20, 0.01)
	AsJSON(e) // which refuses NaN
}

func TestLeavingTheDomainIsToldFromBlowUp(t *testing.T) {
	problem := With(Small("u"), func(p *swave.Problem) { p.F = Expr("sqrt(u)") })
	_, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1.0 / 64})
	Refused(t, err, "F left its domain", "sqrt(abs(u))")
}

func TestPanicOnAWorkerComesBackAsAnError(t *testing.T) {
	problem := Small("0")
	problem.Sigma = swave.Func(func(p swave.Point) float64 {
		index := int(math.Floor(min(p.U, 0))) // out of range once u is negative
		return []float64{1}[index]
	})
	_, err := swave.EnergyTrace(problem, swave.Euler{}, swave.Settings{Step: 1.0 / 16, Samples: 64})
	Refused(t, err, "Go function for sigma panicked", "index out of range")
}
