package diagnose_test

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func forced(f string) swave.Problem {
	return swave.Problem{
		Mesh: swave.Interval(16), T: 2, U0: swave.Expr("sin(pi*x)"), F: swave.Expr(f),
	}
}

func stepOf(k float64) swave.Settings { return swave.Settings{Step: k, NoCache: true} }

// namedStep returns the stable step that some notes or an error name, or 0.
func namedStep(text any) float64 {
	found := regexp.MustCompile(`is stable at the step 2\^(-\d+)`).FindStringSubmatch(fmt.Sprint(text))
	if found == nil {
		return 0
	}
	exponent, _ := strconv.Atoi(found[1])
	return math.Ldexp(1, exponent)
}

// forwardEuler is a user's scheme that makes every wave grow.
type forwardEuler struct{}

func (forwardEuler) Info() swave.SchemeInfo { return swave.SchemeInfo{Name: "forward Euler"} }

func (forwardEuler) Advance(s *swave.Step) {
	s.Next(s.U.Plus(s.V.Scale(s.K)), s.V.Plus(s.Solve(0, s.F(s.U, s.V), s.U).Scale(s.K)))
}

func TestAnUnstableStepIsNamedWithOneThatWorks(t *testing.T) {
	inGo := func(fu, fv float64) swave.Problem {
		p := forced("0")
		p.F = swave.Func(func(p swave.Point) float64 { return fu*p.U + fv*p.V })
		return p
	}
	random := forced("-40*v")
	random.A = swave.Expr("1 + c")
	random.Random = map[string]swave.Distribution{"c": swave.Uniform(0, 1)}
	for i, c := range []struct {
		problem swave.Problem
		scheme  swave.Scheme
	}{
		{forced("-40*v"), swave.Taylor{}},
		{forced("-66*v"), swave.Euler{}},
		{forced("-40*v"), swave.Paper{}},
		{forced("-70*v"), swave.Trigonometric{}},
		{forced("-200*v*(t>1.5)"), swave.Taylor{}},
		{forced("-200*v*(x>0.8)"), swave.Taylor{}},
		{forced("-40*v - v^3"), swave.Taylor{}},
		{forced("-100*tanh(3*v)"), swave.Corrected{}},
		{forced("0"), forwardEuler{}},
		{inGo(0, -40), swave.Taylor{}},
		{inGo(0, -66), swave.Euler{}},
		{random, swave.Taylor{}},
	} {
		path, _ := swave.RunScheme(c.problem, c.scheme, stepOf(1.0/32))
		step := namedStep(path.Notes)
		if step == 0 {
			t.Errorf("case %d has the notes %v", i, path.Notes)
			continue
		}
		// None of these equations gains energy.
		path, err := swave.RunScheme(c.problem, c.scheme, stepOf(step))
		if err != nil || namedStep(path.Notes) != 0 || path.Total[len(path.Total)-1] > 1.01*path.Total[0] {
			t.Errorf("case %d does not work at the step %v: %v, %v", i, step, err, path.Notes)
		}
	}
}

func TestStableStepsGetNoNote(t *testing.T) {
	for _, scheme := range []swave.Scheme{
		swave.Paper{}, swave.Corrected{}, swave.Taylor{}, swave.AVF{}, swave.CrankNicolson{},
		swave.Trigonometric{}, swave.Leapfrog{}, swave.Euler{},
	} {
		for _, f := range []string{
			"0", "40*u", "v", "-10*v", "-sin(u)", "-sign(v)", "sqrt(abs(u)) + sqrt(abs(v+2))",
		} {
			path, _ := swave.RunScheme(forced(f), scheme, stepOf(1.0/32))
			if namedStep(path.Notes) != 0 {
				t.Errorf("F = %s has the notes %v", f, path.Notes)
			}
		}
	}
	// The first is just below the limit, and the mesh spreads the second over its neighbours.
	for _, f := range []string{"-63*v", "-70*v*(abs(x-0.5)<0.05)"} {
		if path, _ := swave.RunScheme(forced(f), swave.Euler{}, stepOf(1.0/32)); namedStep(path.Notes) != 0 {
			t.Errorf("F = %s has the notes %v", f, path.Notes)
		}
	}
}

func TestABlowUpNamesAStepOnlyIfOneWorks(t *testing.T) {
	_, err := swave.RunScheme(forced("-5000*u^3"), swave.Corrected{}, stepOf(1.0/32))
	if !errors.Is(err, swave.ErrNotFinite) || namedStep(err) == 0 {
		t.Fatalf("the error is %v", err)
	}
	if _, err := swave.RunScheme(forced("-5000*u^3"), swave.Corrected{}, stepOf(namedStep(err))); err != nil {
		t.Error(err)
	}
	_, err = swave.RunScheme(forced("30*u^3"), swave.Corrected{}, stepOf(1.0/32))
	if !errors.Is(err, swave.ErrNotFinite) || namedStep(err) != 0 {
		t.Errorf("where the equation blows up, the error is %v", err)
	}
}

func TestAStiffGoFunctionIsNamed(t *testing.T) {
	problem := forced("0")
	problem.F = swave.FuncOfU(func(u float64) float64 { return -4000 * u })
	path, _ := swave.RunScheme(problem, swave.Leapfrog{}, stepOf(1.0/32))
	if namedStep(path.Notes) != 1.0/64 {
		t.Errorf("the notes are %v", path.Notes)
	}
}

func TestAConvergenceStudyNamesItsUnstableLevels(t *testing.T) {
	settings := swave.Settings{Steps: swave.Dyadic(4, 7), NoCache: true}
	study, _ := swave.ConvergenceStudy(forced("-40*v"), swave.Taylor{}, settings)
	if notes := fmt.Sprint(study.Notes); !strings.Contains(notes, "at the steps 2^-4, 2^-5:") {
		t.Errorf("the notes are %v", notes)
	}
}

func TestAStiffPotentialGetsOneMessage(t *testing.T) {
	problem := forced("0")
	problem.Potential = swave.Expr("2000*u^2")
	path, _ := swave.RunScheme(problem, swave.Leapfrog{}, stepOf(1.0/32))
	if len(path.Notes) != 1 || path.Notes[0].Kind != "drift" || namedStep(path.Notes) != 1.0/64 {
		t.Errorf("the notes are %v", path.Notes)
	}
	_, err := swave.ExactEnergy(problem, swave.Leapfrog{}, stepOf(1.0/32))
	if namedStep(err) != 1.0/64 {
		t.Fatalf("the error is %v", err)
	}
	exact, err := swave.ExactEnergy(problem, swave.Leapfrog{}, stepOf(1.0/64))
	if err != nil {
		t.Fatal(err)
	}
	path, _ = swave.RunScheme(problem, swave.Leapfrog{}, stepOf(1.0/64))
	if got, want := exact.Kinetic[128], path.Kinetic[128]; math.Abs(got-want) > 1e-9*want {
		t.Errorf("the kinetic energy is %v, and %v on the only path", got, want)
	}
}

func TestAnExpectationThatLeavesItsUnstableLevelsGetsNoNote(t *testing.T) {
	settings := swave.Settings{Functional: swave.Expr("u"), Tolerance: 1e-4, NoCache: true}
	result, err := swave.Expectation(forced("-40*v"), swave.Taylor{}, settings)
	if err != nil || namedStep(result.Notes) != 0 {
		t.Errorf("the error is %v, and the notes are %v", err, result.Notes)
	}
}
