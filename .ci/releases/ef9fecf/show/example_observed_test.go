package show_test

import (
	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/show"
)

func ExampleObserved() {
	problem := swave.Problem{Mesh: swave.Interval(32), T: 1, U0: swave.Expr("sin(pi*x)")}
	path := show.Must(swave.RunScheme(problem, swave.Corrected{}, swave.Settings{
		Step:    1.0 / 64,
		Observe: map[string]swave.Function{"momentum": swave.Expr("-v*u_x")},
	}))
	show.Observed(path).Show()
	// Output: Figure: momentum against t (Save writes it to a file)
}

func ExampleHistogram() {
	problem := swave.Problem{
		Mesh: swave.Interval(32), T: 1, Sigma: swave.Expr("1"), Noise: swave.SineModes(3),
	}
	settings := swave.Settings{Step: 1.0 / 64, Samples: 500, KeepValues: true}
	e := show.Must(swave.EnergyTrace(problem, swave.Corrected{}, settings))
	show.Histogram("energy at T", e.TotalValues).Show()
	// Output: Figure: samples against energy at T (Save writes it to a file)
}
