package swave_test

import (
	"fmt"
	"log"

	"github.com/stochwave/stochwave/swave"
)

var problem = swave.Problem{
	Mesh:  swave.Interval(32),
	T:     1,
	U0:    swave.Expr("sin(pi*x)"),
	Sigma: swave.Expr("2*sin(u)"),
	Noise: swave.SineModes(3),
}

func ExampleRunScheme() {
	path, err := swave.RunScheme(problem, swave.Corrected{}, swave.Settings{Step: 1.0 / 64, Every: 32})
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

func ExampleEnergyTrace() {
	energy, err := swave.EnergyTrace(problem, swave.Corrected{}, swave.Settings{Step: 1.0 / 64, Samples: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(energy.Final())
	// Output: 4.00 ± 0.12
}

func ExampleConvergenceStudy() {
	study, err := swave.ConvergenceStudy(problem, swave.Paper{Alpha: 1}, swave.Settings{
		Steps: swave.Dyadic(5, 7), Samples: 200, Reference: swave.Corrected{}, Compare: []swave.Scheme{swave.Corrected{}},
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
