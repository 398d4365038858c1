package show_test

import (
	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/show"
)

func ExampleNoise() {
	problem := swave.Problem{Mesh: swave.Interval(256), T: 1, Noise: swave.WhiteNoise()}
	show.Noise(problem, swave.Settings{Step: 1.0 / 64}).Show()
	// Output: Figure: ΔW against x; (ΔW, φ)²/k against frequency ω (Save writes it to a file)
}
