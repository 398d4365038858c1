package swave_test

import (
	"fmt"
	"log"
	"math"

	"github.com/stochwave/stochwave/swave"
)

var problem = swave.Problem{
	Mesh:  swave.Interval(32),
	T:     1,
	U0:    swave.Expr("sin(pi*x)"),
	Sigma: swave.Expr("2*sin(u)"),
	Noise: swave.SineModes(3),
}

// One path, recorded at every 32nd step. Node 16 is the middle of the interval.
func ExampleRunScheme() {
	settings := swave.Settings{Step: 1.0 / 64, Every: 32}
	path, err := swave.RunScheme(problem, swave.Corrected{}, settings)
	if err != nil {
		log.Fatal(err)
	}
	for n, t := range path.Time {
		fmt.Printf("u(%g, ½) = %.3f\n", t, path.U[n][16])
	}
	// Output:
	// u(0, ½) = 1.000
	// u(0.5, ½) = -0.144
	// u(1, ½) = -1.098
}

// The energy starts at π²/4 ≈ 2.47, and the noise feeds it.
func ExampleEnergyTrace() {
	settings := swave.Settings{Step: 1.0 / 64, Samples: 1000}
	energy, err := swave.EnergyTrace(problem, swave.Corrected{}, settings)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(energy.Final())
	// Output: 4.00 ± 0.12
}

// Two schemes run on the same Brownian paths, against one reference.
func ExampleConvergenceStudy() {
	study, err := swave.ConvergenceStudy(problem, swave.Paper{Alpha: 1}, swave.Settings{
		Steps:     swave.Dyadic(5, 7),
		Samples:   200,
		Reference: swave.Corrected{},
		Compare:   []swave.Scheme{swave.Corrected{}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, rates := range study.All() {
		fmt.Println(rates.Scheme, "has order", rates.U.Order)
	}
	// Output:
	// paper (1, 0) has order 0.976 ± 0.048
	// corrected has order 1.913 ± 0.014
}

// With Equation for the scheme, the mean energy has no error from sampling or from the step.
func ExampleExactEnergy() {
	linear := problem
	linear.Sigma = swave.Expr("v/2")
	energy, err := swave.ExactEnergy(linear, swave.Equation{}, swave.Settings{Step: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(energy.Final())
	// Output: 3.80719
}

// For a linear problem the errors follow from exact moments. They have no intervals, so the
// local orders show how the asymptotic order is approached.
func ExampleExactConvergence() {
	linear := problem
	linear.Mesh = swave.Interval(8)
	linear.Sigma = swave.Expr("u")
	settings := swave.Settings{Steps: swave.Dyadic(4, 6), ReferenceStep: 1.0 / 1024}
	study, err := swave.ExactConvergence(linear, swave.Euler{}, settings)
	if err != nil {
		log.Fatal(err)
	}
	for i, order := range study.U.Local {
		fmt.Printf("from k = %g to %g: order %.2f\n", study.Steps[i], study.Steps[i+1], order.Value)
	}
	// Output:
	// from k = 0.0625 to 0.03125: order 0.89
	// from k = 0.03125 to 0.015625: order 0.97
}

// Which scheme is the cheaper way to an error below 0.02? Each gets the coarsest step that is
// good enough. What a sample costs there depends on the machine, and goes to standard error.
func ExampleWorkPrecision() {
	work, err := swave.WorkPrecision(problem, swave.Corrected{}, swave.Settings{
		Steps:   swave.Dyadic(3, 7),
		Samples: 100,
		Compare: []swave.Scheme{swave.CrankNicolson{}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for i, rates := range work.All() {
		for level, step := range rates.Steps {
			if rates.U.Errors[level].Value < 0.02 {
				fmt.Printf("%s needs %g steps\n", rates.Scheme, problem.T/step)
				log.Print("seconds a sample: ", work.Seconds[i][level])
				break
			}
		}
	}
	// Output:
	// corrected needs 32 steps
	// crank-nicolson needs 64 steps
}

// No helper reports the largest displacement of a path, so this takes it from each path in turn.
// The visits come one at a time, and need no lock.
func ExampleEachPath() {
	var peaks []float64
	settings := swave.Settings{Step: 1.0 / 64, Samples: 200}
	err := swave.EachPath(problem, swave.Corrected{}, settings, func(path *swave.Path) {
		peak := 0.0
		for _, u := range path.U {
			for _, value := range u {
				peak = max(peak, math.Abs(value))
			}
		}
		peaks = append(peaks, peak)
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("E max |u| =", swave.Mean(peaks))
	// Output: E max |u| = 1.186 ± 0.033
}

// The paper's scheme lacks the term −σW̃ in u. So where σ and the mode are positive, the error of
// its first step nearly always has the sign of −W̃.
func ExampleEachCoupled() {
	additive := swave.Problem{
		Mesh: swave.Interval(8), T: 1, Sigma: swave.Expr("1"), Noise: swave.SineModes(1),
	}
	settings := swave.Settings{
		Steps: []float64{1.0 / 64}, Reference: swave.Corrected{}, Samples: 200,
	}
	opposite := 0
	err := swave.EachCoupled(additive, swave.Paper{}, settings, func(c *swave.Coupled) {
		coarse := c.Runs[0][0]
		ratio := int(coarse.Step / c.Reference.Step)
		gap := c.Reference.U[ratio][4] - coarse.U[1][4]
		if gap*coarse.WTilde[0][0] < 0 {
			opposite++
		}
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("opposite signs in more than 190 of 200 samples:", opposite > 190)
	// Output: opposite signs in more than 190 of 200 samples: true
}

// The increments behind a path can be read, changed and replayed. Unchanged, they give the
// same path again.
func ExampleDrawIncrements() {
	scheme := swave.Corrected{}
	settings := swave.Settings{Step: 1.0 / 64}
	drawn, err := swave.DrawIncrements(problem, scheme, settings)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(drawn.DW), "steps of", len(drawn.DW[0]), "modes")

	replayed := problem
	replayed.Noise = problem.Noise.Replay(drawn.DW, drawn.WTilde)
	for _, p := range []swave.Problem{problem, replayed} {
		path, err := swave.RunScheme(p, scheme, settings)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("u(1, ½) = %.3f\n", path.U[64][16])
	}
	// Output:
	// 64 steps of 3 modes
	// u(1, ½) = -1.098
	// u(1, ½) = -1.098
}

// A space measures the distance from a known solution. Without noise, u = cos(πt) sin(πx).
func ExampleNewSpace() {
	calm := swave.Problem{Mesh: swave.Interval(32), T: 1, U0: swave.Expr("sin(pi*x)")}
	settings := swave.Settings{Step: 1.0 / 64, Every: 32}
	path, err := swave.RunScheme(calm, swave.CrankNicolson{}, settings)
	if err != nil {
		log.Fatal(err)
	}
	space, err := swave.NewSpace(calm)
	if err != nil {
		log.Fatal(err)
	}
	u := path.U[1] // at t = ½
	exact := space.At(swave.Expr("cos(pi*t)*sin(pi*x)"), u, path.V[1], path.Time[1])
	difference := space.Sum(1, u, -1, exact)
	fmt.Printf("error in L²: %.1e\n", space.Norm(0, difference))
	fmt.Printf("error in H¹: %.1e\n", space.Norm(1, difference))
	if err := space.Err(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// error in L²: 2.2e-04
	// error in H¹: 7.0e-04
}

func ExampleExpectation() {
	problem := swave.Problem{
		Mesh: swave.Interval(16), T: 1,
		U0: swave.Expr("sin(pi*x)"), Sigma: swave.Expr("2*sin(u)"), Noise: swave.SineModes(3),
	}
	settings := swave.Settings{Functional: swave.Expr("u^2"), RelativeTolerance: 0.01}
	result, err := swave.Expectation(problem, swave.Taylor{}, settings)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("%.1f, with a bound for %v\n", result.Mean, result.Covers)
	// Output: 0.6, with a bound for [sampling step]
}
