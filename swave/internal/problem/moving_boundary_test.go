package problem_test

import (
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func shaken(value string) swave.Problem {
	return swave.Problem{Mesh: swave.Interval(64), T: 1, Boundary: boundary{Value: Expr(value)}}
}

func TestValuesThatTheMeshOrTheStepCannotFollowAreNoted(t *testing.T) {
	for value, word := range map[string]string{
		"x<0.001":                       "not smooth inside",
		"(x<0.001)*sin(t)^2":            "not smooth inside",
		"(1-x)*exp(-((t-0.3)/0.005)^2)": "cannot follow",
		"sin(5*(x-t))":                  "",
		"1-x":                           "",
	} {
		path := Must(swave.RunScheme(shaken(value), swave.Corrected{}, swave.Settings{Step: 0.01}))
		note := NoteText(path, "unresolved-data")
		if !strings.Contains(note, word) || word == "" && note != "" {
			t.Errorf("%s has the note %q", value, note)
		}
	}
}

func TestJumpsAreFoundAtTheStartAtFewNodesAndInSomeSamples(t *testing.T) {
	random := With(shaken("(t>c)*(1-x)"), func(p *swave.Problem) {
		p.Random = Laws{"c": swave.Uniform(0.5, 2)}
	})
	local := With(shaken("(abs(x-0.3)<0.06)*(y<0.01)*(t>0.5) + 10*t^2*x"), func(p *swave.Problem) {
		p.Mesh = swave.Rectangle(16, 16)
	})
	for _, problem := range []swave.Problem{shaken("(t>0)*(1-x)"), shaken("(t>0)*t"), random, local} {
		_, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.5})
		Refused(t, err, "jumps")
	}
}

func TestRefinementsFixWhatTheFirstMeshDoes(t *testing.T) {
	orderWith := func(condition string) float64 {
		problem := swave.Problem{Mesh: swave.Rectangle(4, 4), T: 0.25, U0: Expr("sin(pi*x/2)")}
		problem.Boundary.Fixed = []string{condition}
		settings := swave.Settings{Step: 1.0 / 32, Refinements: 1}
		return Must(swave.ConvergenceStudy(problem, swave.Corrected{}, settings)).V.Order.Value
	}
	Near(t, "the order", orderWith("x < 0.1"), orderWith("x < 1e-6"), 0)
}

func TestObservableOnARingNeedNotBePeriodic(t *testing.T) {
	problem := swave.Problem{Mesh: swave.Interval(4), T: 1, U0: Expr("1"), Boundary: ring}
	settings := swave.Settings{Step: 1, Observe: map[string]swave.Function{"moment": Expr("x*u")}}
	path := Must(swave.RunScheme(problem, swave.Euler{}, settings))
	Near(t, "∫ x u", path.Observed["moment"].Mean[1], 0.5, 1e-14)
}

func TestFreeMeshesTakeGradingAndNoteAStepThatLosesTheMean(t *testing.T) {
	problem := Forced(swave.GradedInterval(100, 3), swave.SmoothedNoise(1, 1))
	problem.Boundary = free
	if HasNote(OneStep(problem), "scale") {
		t.Error("an ordinary step is noted")
	}
	problem.T = 1e6
	if !HasNote(Must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1e5})), "scale") {
		t.Error("a huge step is not noted")
	}
}

// u = x + 3t solves the equation if F and σ see u and v, and not their distances from g and g_t.
func TestFormulasSeeTheWholeStateAtAMovingBoundary(t *testing.T) {
	problem := swave.Problem{
		Mesh: swave.Interval(4), T: 1, U0: Expr("x"), V0: Expr("3"), Noise: swave.SineModes(1),
		Boundary: boundary{Value: Expr("x + 3*t")},
	}
	for _, vanishing := range []string{"v - 3", "u - x - 3*t"} {
		problem.F = Expr(vanishing)
		problem.Sigma = Expr(vanishing)
		for _, scheme := range []swave.Scheme{swave.Euler{}, swave.Taylor{}} {
			path := Must(swave.RunScheme(problem, scheme, swave.Settings{Step: 0.25}))
			what := scheme.Info().Name + " with " + vanishing
			Near(t, "u by "+what, path.U[4][2], 3.5, 1e-12)
			Near(t, "v by "+what, path.V[4][2], 3, 1e-12)
		}
	}
}
