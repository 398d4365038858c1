package swave_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestStepsFitDespiteRounding(t *testing.T) {
	e := must(swave.EnergyTrace(with(small("u"), func(p *swave.Problem) { p.T = 2.3 }), swave.Euler{}, swave.Settings{Step: 0.01}))
	if len(e.Time) != 231 || e.Time[230] != 2.3 {
		t.Errorf("got %d times, up to %v", len(e.Time), e.Time[len(e.Time)-1])
	}
}

func TestBadInputIsRefusedWithCauseAndRemedy(t *testing.T) {
	type study = swave.Study
	square := func(s *study, a ...string) {
		s.Problem.Mesh, s.Problem.AMatrix = swave.Rectangle(4, 4), [][]swave.Function{{expr(a[0]), expr(a[1])}, {expr(a[2]), expr(a[3])}}
	}
	for words, change := range map[string]func(*study){
		"does not divide|(T/34)|(T/33)":       func(s *study) { s.Settings.Step = 0.03 },
		"1.0/128":                             func(s *study) { s.Settings.Step = 0 },
		"final time":                          func(s *study) { s.Problem.T = math.NaN() },
		"scheme is missing":                   func(s *study) { s.Scheme = nil },
		"alpha must be":                       func(s *study) { s.Scheme = swave.Paper{Alpha: 2} },
		"no mesh":                             func(s *study) { s.Problem.Mesh = swave.Mesh{} },
		"no modes":                            func(s *study) { s.Problem.Noise = swave.Noise{} },
		"u0: u cannot appear":                 func(s *study) { s.Problem.U0 = expr("u") },
		"sigma: y cannot appear|interval":     func(s *study) { s.Problem.Sigma = expr("y") },
		"u0 is|x = 0.5":                       func(s *study) { s.Problem.U0 = expr("1/(x - 0.5)") },
		"cannot name a parameter":             func(s *study) { s.Problem.Parameters = map[string]float64{"sin": 1} },
		"Steps belongs":                       func(s *study) { s.Settings.Steps = []float64{0.5} },
		"not positive definite at x = 0.5625": func(s *study) { s.Problem.A = expr("0.5 - x") },
		"not symmetric at x":                  func(s *study) { square(s, "2", "1", "0", "2") },
		"not positive definite|y =":           func(s *study) { square(s, "1", "2", "2", "1") },
		"sample |not positive definite": func(s *study) {
			s.Problem.A, s.Problem.Random, s.Settings.Samples = expr("c"), map[string]swave.Distribution{"c": swave.Normal(1, 1)}, 100
		},
		"no valid law":                func(s *study) { s.Problem.Random = map[string]swave.Distribution{"c": swave.Uniform(2, 1)} },
		"not positive semi-definite":  func(s *study) { s.Problem.Noise = swave.Covariance(expr("1 - 9*r^2"), 0.9) },
		"probe at [2]":                func(s *study) { s.Settings.Probes = [][]float64{{2}} },
		"no cells":                    func(s *study) { s.Problem.Mesh = swave.Interval(8).Without("x < 2") },
		"check the name":              func(s *study) { s.Problem.Mesh = swave.MeshFile("absent.msh") },
		"cells and the limit":         func(s *study) { s.Problem.Mesh = swave.Box(1e6, 1e6, 1e6) },
		"cells and the limit|use few": func(s *study) { s.Problem.Mesh = swave.Interval(8).Refined(100) },
		"steps and the limit":         func(s *study) { s.Settings.Step = 1e-15 },
		"1000000000000 modes":         func(s *study) { s.Problem.Noise = swave.SineModes(1e12) },
		"10001 modes":                 func(s *study) { s.Problem.Noise = swave.Modes(slices.Repeat([]swave.Function{expr("x")}, 10001)...) },
		"would record|every":          func(s *study) { s.Settings.Step = 1e-9 },
		"samples is|limit":            func(s *study) { s.Settings.Samples = 1e15 },
		"bytes and the limit":         func(s *study) { s.Problem.F = expr(strings.Repeat("u+", 1e5) + "u") },
		"nested":                      func(s *study) { s.Problem.F = expr(strings.Repeat("(", 1e4)) },
	} {
		_, err := with(study{Kind: "energy", Problem: small("u"), Scheme: swave.Euler{}, Settings: swave.Settings{Step: 0.25}}, change).Run()
		refused(t, err, strings.Split(words, "|")...)
	}
}

func TestJobThatCannotFitIsRefusedWithItsEstimate(t *testing.T) {
	t.Setenv("SWAVE_MEMORY_MB", "20")
	for _, mesh := range []swave.Mesh{swave.Rectangle(100, 100), swave.Rectangle(2000, 2000)} {
		_, err := swave.RunScheme(swave.Problem{Mesh: mesh, T: 1}, swave.Euler{}, swave.Settings{Step: 0.5})
		refused(t, err, "needs about", "has 0.02 GB")
	}
}
