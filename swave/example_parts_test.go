package swave_test

import (
	"fmt"

	"github.com/stochwave/stochwave/swave"
)

func ExampleSphere() {
	dome := swave.Sphere(4).Without("z < 0")
	problem := swave.Problem{Mesh: dome, T: 1, U0: swave.Expr("z")}
	path, err := swave.RunScheme(problem, swave.CrankNicolson{}, swave.Settings{Step: 0.1})
	if err != nil {
		fmt.Println(err)
		return
	}
	g := path.Geometry
	fmt.Println(len(g.Cells[0]), "corners,", len(g.Points[0]), "coordinates")
	// Output: 3 corners, 3 coordinates
}

func ExampleSampleNoise() {
	problem := swave.Problem{Mesh: swave.Interval(256), T: 1, Noise: swave.SmoothedNoise(1, 0)}
	sample, err := swave.SampleNoise(problem, swave.Settings{Step: 1.0 / 64})
	check(err)
	fmt.Printf("ω = %.3f has the variance %.3f\n", sample.Frequencies[0], sample.Variances[0])
	// Output: ω = 3.142 has the variance 0.101
}

func ExampleObservable() {
	problem := swave.Problem{Mesh: swave.Interval(64), T: 1, U0: swave.Expr("sin(pi*x)")}
	path, _ := swave.RunScheme(problem, swave.Corrected{}, swave.Settings{
		Step:    1.0 / 256,
		Observe: map[string]swave.Function{"mass": swave.Expr("u")},
	})
	mass := path.Observed["mass"].Mean
	fmt.Printf("%.3f %.3f\n", mass[0], mass[256])
	// Output: 0.636 -0.636
}
