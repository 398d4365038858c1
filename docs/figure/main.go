// Command figure draws the README's picture: go run ./docs/figure
package main

import (
	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/show"
)

func main() {
	study := show.Must(swave.ReadStudy("docs/study.toml"))
	errors := show.Must(swave.ConvergenceStudy(study.Problem, study.Scheme, study.Settings))
	// The study ends after a quarter of a swing; the other two pictures show a whole one.
	study.Problem.T = 2
	settings := swave.Settings{Step: 1.0 / 256}
	path := show.Must(swave.RunScheme(study.Problem, study.Scheme, settings))
	settings.Samples = 200
	energy := show.Must(swave.EnergyTrace(study.Problem, study.Scheme, settings))
	show.Check(show.Row(
		show.Surface(path).Titled("one path"),
		show.Energy(energy).Titled("mean of 200 paths"),
		show.Errors(errors).Panel(0).Titled("orders of convergence"),
	).Save("docs/figure.png"))
}
