package problem_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func TestStepsFitDespiteRounding(t *testing.T) {
	problem := With(Small("u"), func(p *swave.Problem) { p.T = 2.3 })
	e := Must(swave.EnergyTrace(problem, swave.Euler{}, swave.Settings{Step: 0.01}))
	if len(e.Time) != 231 || e.Time[230] != 2.3 {
		t.Errorf("got %d times, up to %v", len(e.Time), e.Time[len(e.Time)-1])
	}
}

// refusedAfter changes a sound study in each way, and expects an error with all the words that the
// change's key lists between bars.
func refusedAfter(t *testing.T, changes map[string]func(*swave.Study)) {
	t.Helper()
	for words, change := range changes {
		_, err := With(SmallStudy(0.25), change).Run()
		Refused(t, err, strings.Split(words, "|")...)
	}
}

// refusedProblems is refusedAfter for changes of the problem alone.
func refusedProblems(t *testing.T, changes map[string]func(*swave.Problem)) {
	t.Helper()
	for words, change := range changes {
		study := SmallStudy(0.25)
		change(&study.Problem)
		_, err := study.Run()
		Refused(t, err, strings.Split(words, "|")...)
	}
}

func TestBadSettingsAreRefusedWithCauseAndRemedy(t *testing.T) {
	type study = swave.Study
	refusedAfter(t, map[string]func(*study){
		"does not divide|(T/34)|(T/33)": func(s *study) { s.Settings.Step = 0.03 },
		"1.0/128":                       func(s *study) { s.Settings.Step = 0 },
		"scheme is missing":             func(s *study) { s.Scheme = nil },
		"alpha must be":                 func(s *study) { s.Scheme = swave.Paper{Alpha: 2} },
		"Steps belongs":                 func(s *study) { s.Settings.Steps = []float64{0.5} },
		"probe at [2]":                  func(s *study) { s.Settings.Probes = [][]float64{{2}} },
		"steps and the limit":           func(s *study) { s.Settings.Step = 1e-15 },
		"would record|every":            func(s *study) { s.Settings.Step = 1e-9 },
		"samples is|limit":              func(s *study) { s.Settings.Samples = 1e15 },
		"sample |not positive definite": func(s *study) {
			s.Problem.A = Expr("c")
			s.Problem.Random = Laws{"c": swave.Normal(1, 1)}
			s.Settings.Samples = 100
		},
	})
}

func TestBadDataAreRefusedWithCauseAndRemedy(t *testing.T) {
	type problem = swave.Problem
	refusedProblems(t, map[string]func(*problem){
		"final time":                      func(p *problem) { p.T = math.NaN() },
		"u0: u cannot appear":             func(p *problem) { p.U0 = Expr("u") },
		"sigma: y cannot appear|interval": func(p *problem) { p.Sigma = Expr("y") },
		"u0 is|x = 0.5":                   func(p *problem) { p.U0 = Expr("1/(x - 0.5)") },

		"cannot name a parameter": func(p *problem) { p.Parameters = map[string]float64{"sin": 1} },
		"no valid law":            func(p *problem) { p.Random = Laws{"c": swave.Uniform(2, 1)} },
		"bytes and the limit":     func(p *problem) { p.F = Expr(strings.Repeat("u+", 1e5) + "u") },
		"nested":                  func(p *problem) { p.F = Expr(strings.Repeat("(", 1e4)) },
	})
}

func TestBadMeshesAndMediaAreRefusedWithCauseAndRemedy(t *testing.T) {
	type problem = swave.Problem
	square := func(p *problem, xx, xy, yx, yy string) {
		p.Mesh = swave.Rectangle(4, 4)
		p.AMatrix = [][]swave.Function{{Expr(xx), Expr(xy)}, {Expr(yx), Expr(yy)}}
	}
	refusedProblems(t, map[string]func(*problem){
		"no mesh":                     func(p *problem) { p.Mesh = swave.Mesh{} },
		"no cells":                    func(p *problem) { p.Mesh = p.Mesh.Without("x < 2") },
		"check the name":              func(p *problem) { p.Mesh = swave.MeshFile("absent.msh") },
		"cells and the limit":         func(p *problem) { p.Mesh = swave.Box(1e6, 1e6, 1e6) },
		"cells and the limit|use few": func(p *problem) { p.Mesh = p.Mesh.Refined(100) },

		"not positive definite at x = 0.5625": func(p *problem) { p.A = Expr("0.5 - x") },
		"not symmetric at x":                  func(p *problem) { square(p, "2", "1", "0", "2") },
		"not positive definite|y =":           func(p *problem) { square(p, "1", "2", "2", "1") },
	})
}

func TestBadNoiseIsRefusedWithCauseAndRemedy(t *testing.T) {
	tooMany := slices.Repeat([]swave.Function{Expr("x")}, 10001)
	for words, noise := range map[string]swave.Noise{
		"no modes":                   {},
		"not positive semi-definite": swave.Covariance(Expr("1 - 9*r^2"), 0.9),
		"1000000000000 modes":        swave.SineModes(1e12),
		"10001 modes":                swave.Modes(tooMany...),
	} {
		study := SmallStudy(0.25)
		study.Problem.Noise = noise
		_, err := study.Run()
		Refused(t, err, words)
	}
}

func TestJobThatCannotFitIsRefusedWithItsEstimate(t *testing.T) {
	t.Setenv("SWAVE_MEMORY_MB", "20")
	for _, mesh := range []swave.Mesh{swave.Rectangle(100, 100), swave.Rectangle(2000, 2000)} {
		problem := swave.Problem{Mesh: mesh, T: 1}
		_, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.5})
		Refused(t, err, "needs about", "has 0.02 GB")
	}
}
