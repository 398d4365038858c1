package swave_test

import (
	"math"
	"sync"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// twoSinU is a variable, so that it is called as users' functions are, and not inlined.
var twoSinU = func(p swave.Point) float64 { return 2 * math.Sin(p.U) }

// BenchmarkCallsAlone makes job A's calls of a Func on two threads, and does nothing else.
// No engine that calls it twice for each node and step can be faster.
func BenchmarkCallsAlone(b *testing.B) {
	const nodes, steps, samples, threads = 129, 1024, 3072, 2
	var u [nodes]float64
	for i := range u {
		u[i] = math.Sin(2 * math.Pi * float64(i) / (nodes - 1))
	}
	for b.Loop() {
		var group sync.WaitGroup
		for range threads {
			group.Go(func() {
				var p swave.Point
				for range 2 * steps * samples / threads {
					for _, p.U = range &u {
						twoSinU(p)
					}
				}
			})
		}
		group.Wait()
	}
}

// BenchmarkJobs times the studies of docs/performance.md, each from its text to its result.
func BenchmarkJobs(b *testing.B) {
	type study = swave.Study
	jobA := study{
		Kind:     "energy",
		Problem:  Section6("2*sin(u)"),
		Scheme:   swave.Paper{Alpha: 1},
		Settings: swave.Settings{Step: 1.0 / 1024, Every: 1e6, Samples: 3072, Seed: 1},
	}
	for _, job := range []struct {
		name   string
		change func(*study)
	}{
		{"A", func(*study) {}},
		{"A-rational", func(s *study) {
			s.Problem.Sigma = Expr("u/(1+u^2) + v")
			s.Problem.F = Expr("cos(u) + 2*v")
		}},
		{"A-tanh", func(s *study) {
			s.Problem.Sigma = Expr("tanh(u)")
			s.Problem.F = Expr("-u^3")
		}},
		{"A-go-function", func(s *study) {
			s.Problem.Sigma = swave.Func(twoSinU)
		}},
		{"A-go-function-of-u", func(s *study) {
			s.Problem.Sigma = swave.FuncOfU(func(u float64) float64 { return 2 * math.Sin(u) })
		}},
		{"A-ring", func(s *study) { s.Problem.Boundary.Periodic = "x" }},
		{"A-one-thread", func(s *study) { s.Settings.Threads = 1 }},
		{"A-10x-samples", func(s *study) { s.Settings.Samples *= 10 }},
		{"A-10x-steps", func(s *study) { s.Settings.Step /= 10 }},
		{"A-10x-cells", func(s *study) { s.Problem.Mesh = swave.Interval(1280) }},
		{"A-every-step", func(s *study) { s.Settings.Every = 1 }},
		{"B", func(s *study) {
			s.Problem.Mesh = swave.Rectangle(128, 128)
			s.Problem.U0 = Expr("sin(2*pi*x)*sin(pi*y)")
			s.Problem.V0 = Expr("sin(pi*x)*sin(3*pi*y)")
			s.Settings.Step = 1.0 / 128
			s.Settings.Samples = 128
		}},
	} {
		b.Run(job.name, func(b *testing.B) {
			for b.Loop() {
				Must(With(jobA, job.change).Run())
			}
		})
	}
}
