package problem_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// units are those of u, of length and of time, in which one and the same problem is written.
type units struct{ height, length, time float64 }

// problem writes du = v dt, dv = (Δu + F) dt + σ dW in these units. F and σ name u, v and x as U,
// V and X.
func (c units) problem(mesh swave.Mesh, f, sigma string) swave.Problem {
	inUnits := strings.NewReplacer("U", "(u/h)", "V", "(v*s/h)", "X", "(x/l)").Replace
	return swave.Problem{
		Mesh:       mesh.Scaled(c.length),
		T:          c.time,
		A:          Expr("(l/s)^2"),
		Parameters: map[string]float64{"h": c.height, "l": c.length, "s": c.time},
		U0:         Expr(inUnits("h*sin(pi*X)")),
		F:          Expr(inUnits("h/s^2*(" + f + ")")),
		Sigma:      Expr(inUnits("h/s^1.5*(" + sigma + ")")),
		Noise:      swave.Modes(Expr(inUnits("cos(pi*X)")), Expr(inUnits("sin(11*pi*X)"))),
	}
}

func (c units) energy(dim int) float64 {
	speed := c.height / c.time
	return speed * speed * math.Pow(c.length, float64(dim))
}

func someUnits() []units {
	all := []units{
		{1e-9, 1, 1},
		{1e100, 1, 1},
		{1e-120, 1, 1},
		{1e-12, 1e-9, 1e-15},
		{1e3, 1e11, 1e9},
	}
	if testing.Short() {
		return all[1:4]
	}
	random := rand.New(rand.NewPCG(11, 0))
	for range 4 {
		power := func(most float64) float64 { return math.Pow(10, most*(2*random.Float64()-1)) }
		all = append(all, units{power(70), power(15), power(15)})
	}
	return all
}

// measure computes a result in some units, and numbers of it that have no units.
type measure func(c units) (swave.Result, []float64)

// energyCase measures the last energy and its margin.
type energyCase struct {
	helper       HelperFor[*swave.Energy]
	scheme       swave.Scheme
	mesh         swave.Mesh
	dim          int
	f, sigma     string
	randomMedium bool
}

func (e energyCase) measure(c units) (swave.Result, []float64) {
	problem := c.problem(e.mesh, e.f, e.sigma)
	if e.randomMedium {
		problem.A = Expr("c*(l/s)^2")
		problem.Random = Laws{"c": swave.Uniform(1, 2)}
	}
	energy := Must(e.helper(problem, e.scheme, swave.Settings{Step: c.time / 32, Samples: 20}))
	unit := c.energy(e.dim)
	return energy, []float64{energy.Total[32] / unit, energy.TotalMargin[32] / unit}
}

func measureErrors(helper HelperFor[*swave.Convergence]) measure {
	return func(c units) (swave.Result, []float64) {
		problem := c.problem(swave.Interval(4), "1 - V", "1 + U")
		settings := swave.Settings{Steps: []float64{c.time / 4, c.time / 8}, Samples: 20}
		r := Must(helper(problem, swave.Corrected{}, settings))
		errorOfU := r.U.Errors[1].Value / c.height / math.Sqrt(c.length)
		return r, []float64{errorOfU, r.V.Order.Value, r.GradU.Order.Margin()}
	}
}

// The paper's scheme is left out: its start and its θ = βk^β mix powers of the step.
func TestResultsDoNotDependOnUnits(t *testing.T) {
	line := swave.Interval(8)
	exact := swave.ExactEnergy
	sampled := swave.EnergyTrace
	measures := map[string]measure{
		"sampled errors": measureErrors(swave.ConvergenceStudy),
		"exact errors":   measureErrors(swave.ExactConvergence),
	}
	for name, c := range map[string]energyCase{
		"the equation":       {exact, swave.Equation{}, line, 1, "0", "V/2", false},
		"a forced equation":  {exact, swave.Equation{}, line, 1, "1 - U", "1 + V/2", false},
		"exact, by a scheme": {exact, swave.Milstein{}, line, 1, "1 - U", "1 + V/2", false},
		"a membrane":         {sampled, swave.Corrected{}, swave.Disc(3), 2, "-U", "sin(U)", false},
		"a random medium":    {sampled, swave.Euler{}, swave.Box(3, 3, 3), 3, "0", "U", true},
	} {
		measures[name] = c.measure
	}
	for _, scheme := range AllSchemes[3:] {
		c := energyCase{sampled, scheme, line, 1, "-U^3", "cos(U) + V/3", false}
		measures[scheme.Info().Name] = c.measure
	}
	for name, measure := range measures {
		plain, want := measure(units{1, 1, 1})
		for _, c := range someUnits() {
			what := fmt.Sprint(name, " in the units ", c)
			result, got := measure(c)
			for i := range want {
				Near(t, what, got[i], want[i], 1e-8*math.Abs(want[i]))
			}
			if !slices.Equal(KindsOfNote(result), KindsOfNote(plain)) {
				notes := result.About().Notes
				t.Errorf("%s has the notes %v, want %v", what, notes, KindsOfNote(plain))
			}
		}
	}
}

func TestExactEnergyOfTinyDataAndTinyNoise(t *testing.T) {
	exact := func(u0, sigma string) float64 {
		problem := Forced(swave.Interval(16), swave.SineModes(3))
		problem.U0 = Expr(u0)
		problem.Sigma = Expr(sigma)
		return ExactFinalEnergy(problem, swave.Equation{}, swave.Settings{Step: 0.125})
	}
	Near(t, "the energy of tiny data", exact("1e-9*sin(pi*x)", "v/2")/1e-18, 3.768, 0.5e-3)
	rate := 0.0
	for j := 1.0; j <= 3; j++ {
		rate += (2 + math.Cos(j*math.Pi/16)) / 6 // ½‖eⱼ‖² for the interpolated sine
	}
	Near(t, "the energy of tiny noise", exact("0", "1e-30")/1e-60, rate, 1e-12)
}

func TestSizesBeyondADoubleAreNamed(t *testing.T) {
	run := func(u0 string) (*swave.Path, error) {
		problem := Small("u")
		problem.U0 = Expr(u0)
		return swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1})
	}
	if tiny := Must(run("1e-200*sin(pi*x)")); !HasNote(tiny, "scale") {
		t.Errorf("got %v", tiny)
	}
	_, err := run("1e200*sin(pi*x)")
	Refused(t, err, "units")
}

func TestRoundingIsNoErrorWhereVelocityVanishesAtBothEnds(t *testing.T) {
	// On two cells ω = √12, so T is one period.
	problem := Small("0")
	problem.Mesh = swave.Interval(2)
	problem.T = 2 * math.Pi / math.Sqrt(12)
	settings := swave.Settings{Steps: []float64{problem.T / 4, problem.T / 8}}
	c := Must(swave.ConvergenceStudy(problem, swave.Trigonometric{}, settings))
	if !c.V.Order.None {
		t.Errorf("rounding errors have the order %v", c.V.Order)
	}
}
