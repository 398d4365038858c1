package swave_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

// units are those of u, of length and of time, in which one and the same problem is written.
type units struct{ height, length, time float64 }

// problem writes du = v dt, dv = (Δu + F) dt + σ dW in these units. F and σ name u, v and x as U, V and X.
func (c units) problem(mesh swave.Mesh, f, sigma string) swave.Problem {
	inUnits := strings.NewReplacer("U", "(u/h)", "V", "(v*s/h)", "X", "(x/l)").Replace
	return swave.Problem{
		Mesh: mesh.Scaled(c.length), T: c.time, A: expr("(l/s)^2"),
		Parameters: map[string]float64{"h": c.height, "l": c.length, "s": c.time},
		U0:         expr(inUnits("h*sin(pi*X)")),
		F:          expr(inUnits("h/s^2*(" + f + ")")),
		Sigma:      expr(inUnits("h/s^1.5*(" + sigma + ")")),
		Noise:      swave.Modes(expr(inUnits("cos(pi*X)")), expr(inUnits("sin(11*pi*X)"))),
	}
}

func (c units) energy(dim int) float64 {
	return math.Pow(c.height/c.time, 2) * math.Pow(c.length, float64(dim))
}

func someUnits() []units {
	all := []units{{1e-9, 1, 1}, {1e100, 1, 1}, {1e-120, 1, 1}, {1e-12, 1e-9, 1e-15}, {1e3, 1e11, 1e9}}
	random := rand.New(rand.NewPCG(11, 0))
	for range 4 {
		power := func(most float64) float64 { return math.Pow(10, most*(2*random.Float64()-1)) }
		all = append(all, units{power(70), power(15), power(15)})
	}
	return all
}

func kindsOfNote(result swave.Result) (kinds []string) {
	for _, note := range result.About().Notes {
		kinds = append(kinds, note.Kind)
	}
	return kinds
}

// The paper's scheme is left out: its start and its θ = βk^β mix powers of the step.
func TestResultsDoNotDependOnUnits(t *testing.T) {
	type measure func(c units) (swave.Result, []float64)
	energy := func(mesh swave.Mesh, dim int, helper func(swave.Problem, swave.Scheme, swave.Settings) (*swave.Energy, error),
		scheme swave.Scheme, f, sigma string, random bool) measure {
		return func(c units) (swave.Result, []float64) {
			problem := c.problem(mesh, f, sigma)
			if random {
				problem.A, problem.Random = expr("c*(l/s)^2"), map[string]swave.Distribution{"c": swave.Uniform(1, 2)}
			}
			e := must(helper(problem, scheme, swave.Settings{Step: c.time / 32, Samples: 20}))
			return e, []float64{e.Total[32] / c.energy(dim), e.TotalMargin[32] / c.energy(dim)}
		}
	}
	errors := func(helper func(swave.Problem, swave.Scheme, swave.Settings) (*swave.Convergence, error)) measure {
		return func(c units) (swave.Result, []float64) {
			settings := swave.Settings{Steps: []float64{c.time / 4, c.time / 8}, Samples: 20}
			r := must(helper(c.problem(swave.Interval(4), "1 - V", "1 + U"), swave.Corrected{}, settings))
			return r, []float64{r.U.Errors[1].Value / c.height / math.Sqrt(c.length), r.V.Order.Value, r.GradU.Order.Margin()}
		}
	}
	line := swave.Interval(8)
	measures := map[string]measure{
		"the equation":       energy(line, 1, swave.ExactEnergy, swave.Equation{}, "0", "V/2", false),
		"a forced equation":  energy(line, 1, swave.ExactEnergy, swave.Equation{}, "1 - U", "1 + V/2", false),
		"exact, by a scheme": energy(line, 1, swave.ExactEnergy, swave.Milstein{}, "1 - U", "1 + V/2", false),
		"a membrane":         energy(swave.Disc(3), 2, swave.EnergyTrace, swave.Corrected{}, "-U", "sin(U)", false),
		"a random medium":    energy(swave.Box(3, 3, 3), 3, swave.EnergyTrace, swave.Euler{}, "0", "U", true),
		"sampled errors":     errors(swave.ConvergenceStudy),
		"exact errors":       errors(swave.ExactConvergence),
	}
	for _, scheme := range allSchemes[3:] {
		measures[scheme.Info().Name] = energy(line, 1, swave.EnergyTrace, scheme, "-U^3", "cos(U) + V/3", false)
	}
	for name, measure := range measures {
		plain, want := measure(units{1, 1, 1})
		for _, c := range someUnits() {
			result, got := measure(c)
			for i := range want {
				near(t, fmt.Sprint(name, " in the units ", c), got[i], want[i], 1e-8*math.Abs(want[i]))
			}
			if !slices.Equal(kindsOfNote(result), kindsOfNote(plain)) {
				t.Errorf("%s in the units %v has the notes %v, want %v", name, c, result.About().Notes, kindsOfNote(plain))
			}
		}
	}
}

func TestExactEnergyOfTinyDataAndTinyNoise(t *testing.T) {
	exact := func(u0, sigma string) float64 {
		problem := swave.Problem{Mesh: swave.Interval(16), T: 1, U0: expr(u0), Sigma: expr(sigma), Noise: swave.SineModes(3)}
		return must(swave.ExactEnergy(problem, swave.Equation{}, swave.Settings{Step: 0.125})).Final().Value
	}
	near(t, "the energy of tiny data", exact("1e-9*sin(pi*x)", "v/2")/1e-18, 3.768, 0.5e-3)
	rate := 0.0
	for j := 1.0; j <= 3; j++ {
		rate += (2 + math.Cos(j*math.Pi/16)) / 6 // ½‖eⱼ‖² for the interpolated sine
	}
	near(t, "the energy of tiny noise", exact("0", "1e-30")/1e-60, rate, 1e-12)
}

func TestSizesBeyondADoubleAreNamed(t *testing.T) {
	run := func(u0 string) (*swave.Path, error) {
		return swave.RunScheme(with(small("u"), func(p *swave.Problem) { p.U0 = expr(u0) }), swave.Euler{}, swave.Settings{Step: 1})
	}
	if tiny := must(run("1e-200*sin(pi*x)")); !hasNote(tiny, "scale") {
		t.Errorf("got %v", tiny)
	}
	_, err := run("1e200*sin(pi*x)")
	refused(t, err, "units")
}

func TestRoundingIsNoErrorWhereVelocityVanishesAtBothEnds(t *testing.T) {
	// On two cells ω = √12, so T is one period.
	problem := with(small("0"), func(p *swave.Problem) { p.Mesh, p.T = swave.Interval(2), 2*math.Pi/math.Sqrt(12) })
	c := must(swave.ConvergenceStudy(problem, swave.Trigonometric{}, swave.Settings{Steps: []float64{problem.T / 4, problem.T / 8}}))
	if !c.V.Order.None {
		t.Errorf("rounding errors have the order %v", c.V.Order)
	}
}
