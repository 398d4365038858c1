package scheme_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

const dampedCells = 6

func dampedString(gamma string) swave.Problem {
	return swave.Problem{
		Mesh: swave.Interval(dampedCells), T: 0.5, Damping: Expr(gamma),
		U0: Expr("sin(pi*x)"), V0: Expr("sin(2*pi*x)"),
	}
}

// exactlyDamped solves M v′ + B v + K u = 0 for dampedString by the exponential of a dense matrix.
// It returns u at the inner nodes.
func exactlyDamped(gamma func(x float64) float64, lumped bool) []float64 {
	const n, h = dampedCells - 1, 1.0 / dampedCells
	inertia := mat.NewDense(2*n, 2*n, nil)
	force := mat.NewDense(2*n, 2*n, nil)
	start := mat.NewVecDense(2*n, nil)
	add := func(m *mat.Dense, i, j int, x float64) { m.Set(i, j, m.At(i, j)+x) }
	for i := range n {
		add(inertia, i, i, 1)
		add(force, i, n+i, 1)
		start.SetVec(i, math.Sin(math.Pi*h*float64(i+1)))
		start.SetVec(n+i, math.Sin(2*math.Pi*h*float64(i+1)))
		for _, side := range []int{-1, 1} {
			g := gamma(h * (float64(i+1) + float64(side)/2))
			own, other := h/3, h/6
			if lumped {
				own, other = h/2, 0
			}
			add(inertia, n+i, n+i, own)
			add(force, n+i, n+i, -g*own)
			add(force, n+i, i, -1/h)
			if j := i + side; j >= 0 && j < n {
				add(inertia, n+i, n+j, other)
				add(force, n+i, n+j, -g*other)
				add(force, n+i, j, 1/h)
			}
		}
	}
	var flow mat.Dense
	MustDo(flow.Solve(inertia, force))
	flow.Scale(0.5, &flow)
	flow.Exp(mat.DenseCopyOf(&flow))
	start.MulVec(&flow, mat.VecDenseCopyOf(start))
	return start.RawVector().Data[:n]
}

func errorOfU(p swave.Problem, method swave.Scheme, step float64, want []float64) (largest float64) {
	path := Must(swave.RunScheme(p, method, swave.Settings{Step: step, Every: 1e6}))
	for i, x := range want {
		largest = max(largest, math.Abs(path.U[1][i+1]-x))
	}
	return largest
}

func TestEverySchemeConvergesToTheDampedWave(t *testing.T) {
	orders := map[swave.Scheme]float64{
		swave.Euler{}: 1, swave.Paper{}: 1, swave.CrankNicolson{}: 2, swave.Milstein{}: 2,
		swave.AVF{}: 2, swave.Corrected{}: 2, swave.Taylor{}: 2, swave.Leapfrog{}: 2,
	}
	for method, order := range orders {
		for _, lumped := range []bool{false, true} {
			p := dampedString("2 + 9*x")
			p.LumpedMass = lumped
			want := exactlyDamped(func(x float64) float64 { return 2 + 9*x }, lumped)
			ratio := errorOfU(p, method, 1.0/512, want) / errorOfU(p, method, 1.0/1024, want)
			if !(math.Log2(ratio) > order-0.05) {
				t.Errorf("%s has the order %.2f, lumped: %v", method.Info().Name, math.Log2(ratio), lumped)
			}
		}
	}
}

func TestTrigonometricIsExactForAConstantDamping(t *testing.T) {
	// With γ = 12, the lowest mode is overdamped and the second just not.
	for _, gamma := range []float64{1e-9, 1, 12, 500} {
		want := exactlyDamped(func(float64) float64 { return gamma }, false)
		got := errorOfU(dampedString(fmt.Sprint(gamma)), swave.Trigonometric{}, 0.25, want)
		Near(t, gamma, got, 0, 1e-12)
	}
	_, err := swave.RunScheme(dampedString("1 + x"), swave.Trigonometric{}, swave.Settings{Step: 0.25})
	Refused(t, err, "varies in space", "constant damping")
}

func TestNoDampingMakesASchemeUnstable(t *testing.T) {
	for _, method := range AllSchemes {
		for _, gamma := range []string{"1e-300", "1e4", "1e100"} {
			e := Must(swave.EnergyTrace(dampedString(gamma), method, swave.Settings{Step: 1.0 / 64}))
			if slices.Max(e.Total) > 2.5*e.Total[0] || HasNote(e, "unstable") {
				t.Errorf("%s with %s: %v, %v", method.Info().Name, gamma, slices.Max(e.Total), e.Notes)
			}
		}
	}
}

func TestDampingKeepsTheOrderThreeHalves(t *testing.T) {
	p := swave.Problem{
		Mesh: swave.Interval(4), T: 0.5, U0: Expr("sin(pi*x)"), Damping: Expr("4 + x"),
		Sigma: Expr("6*u"), Noise: swave.SineModes(1),
	}
	settings := swave.Settings{Steps: swave.Dyadic(7, 8), Reference: swave.Corrected{}}
	study := Must(swave.ExactConvergence(p, swave.Corrected{}, settings))
	Near(t, "the order", study.U.Order.Value, 1.5, 0.15)
}

// With γ = σ = 1 and white noise, each unknown has the kinetic and the elastic energy ¼ in the end.
func TestDampingAndNoiseComeToTheirBalance(t *testing.T) {
	p := swave.Problem{
		Mesh: swave.Interval(5), T: 32, Damping: Expr("1"), Sigma: Expr("1"), Noise: swave.WhiteNoise(),
	}
	for _, method := range []swave.Scheme{swave.CrankNicolson{}, swave.Equation{}} {
		e := Must(swave.ExactEnergy(p, method, swave.Settings{Step: 0.0625, Every: 1e6}))
		Near(t, "the kinetic energy", e.Kinetic[1], 1, 1e-6)
		Near(t, "the elastic energy", e.Elastic[1], 1, 1e-6)
	}
}

func TestTheBalanceLosesWhatIsDamped(t *testing.T) {
	settings := swave.Settings{Step: 1.0 / 512, Every: 1e6, Balance: true}
	e := Must(swave.EnergyTrace(dampedString("2 + 9*x"), swave.CrankNicolson{}, settings))
	Near(t, "the balance", e.Balance[1], e.Total[1], 1e-3*e.Total[1])
}

// u = x·t solves u_tt + γ u_t = u_xx + γ x, whatever the lifting of the boundary's value.
func TestAMovingBoundaryIsDampedToo(t *testing.T) {
	p := swave.Problem{
		Mesh: swave.Interval(8), T: 1, V0: Expr("x"), F: Expr("3*x"), Damping: Expr("3"),
		Boundary: swave.Boundary{Value: Expr("x^2*t")},
	}
	path := Must(swave.RunScheme(p, swave.Corrected{}, swave.Settings{Step: 1.0 / 256, Every: 1e6}))
	Near(t, "u at the middle", path.U[1][4], 0.5, 1e-4)
}

func TestASchemeThatLeavesOutTheDampingIsRefused(t *testing.T) {
	released := SchemeFunc(func(s *swave.Step) {
		v := s.Solve(s.K*s.K, s.V, s.U.Scale(s.K))
		s.Next(s.U.Plus(v.Scale(s.K)), v)
	})
	settings := swave.Settings{Step: 0.25}
	_, err := swave.RunScheme(dampedString("1"), released, settings)
	Refused(t, err, "damping", "SolveDamped")
	Must(swave.RunScheme(dampedString("0*x"), released, settings))
}

func TestABadDampingIsRefused(t *testing.T) {
	for gamma, words := range map[string][]string{
		"x - 0.5": {"x = 0.0833", "at least 0"}, "log(x-2)": {"NaN"}, "abs(u)": {"into F"}, "t": {"into F"},
	} {
		_, err := swave.RunScheme(dampedString(gamma), swave.Euler{}, swave.Settings{Step: 0.25})
		Refused(t, err, words...)
	}
}

// For γ = 1/ε and σ = 1/√ε, the law of u tends to that of the heat equation at the time εT.
func TestSchemesFollowTheHeatEquationOrSayThatTheyMayNot(t *testing.T) {
	p := swave.Problem{
		Mesh: swave.Interval(4), T: 128, Damping: Expr("1000"), Sigma: Expr("sqrt(1000)"),
		Noise: swave.SineModes(1), LumpedMass: true,
	}
	lambda := math.Pow(8*math.Sin(math.Pi/8), 2)
	want := (1 - math.Exp(-2*lambda*0.128)) / 4
	for _, method := range AllSchemes {
		e := Must(swave.ExactEnergy(p, method, swave.Settings{Step: 0.125, Every: 1e6}))
		isRight := math.Abs(e.Elastic[1]/want-1) < 0.02
		if isRight == HasNote(e, "stiff-damping") {
			t.Errorf("%s gives %v for %v, with %v", method.Info().Name, e.Elastic[1], want, e.Notes)
		}
	}
}
