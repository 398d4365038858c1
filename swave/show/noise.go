package show

import (
	"fmt"

	"github.com/stochwave/stochwave/swave"
)

// Noise draws a problem's noise, whatever its σ. First comes the increment ΔW of the first step,
// as [Values] draws a field; the settings Step, Seed and Sample choose it. Then comes the spectrum,
// on log-log axes: against the frequency ω of each eigenfunction φ of A, the variance E (W(1), φ)²
// and this increment's (ΔW, φ)²/k, which scatters round it. A φ without noise is left out.
//
// On an even interval with constant a, and on any mesh of up to 1,100 nodes, all φ are drawn.
// Elsewhere only the lowest few dozen are, and the axis says how many. If a is random, they are
// those of a = 1. [swave.SampleNoise] returns the numbers.
//
// The figure is faulty for what SampleNoise refuses, and for the planes that [Animation] refuses.
func Noise(problem swave.Problem, settings swave.Settings, planes ...Plane) Figure {
	sample, err := swave.SampleNoise(problem, settings)
	if err != nil {
		return Figure{err: err}
	}
	field := Values("ΔW", sample.Geometry, sample.DW, planes...)
	both := Grid(2, field, spectrumPanel(sample))
	return both.withParameters(parametersOf(problem)).Titled(problem.Title)
}

func spectrumPanel(sample swave.NoiseSample) Figure {
	const mostMarkers = 64
	curve := func(name string, values []float64) Curve {
		c := Curve{Name: name}
		for j, value := range values {
			if value > 0 && sample.Frequencies[j] > 0 {
				c.Add(sample.Frequencies[j], value)
			}
		}
		c.Marked = len(c.X) <= mostMarkers
		return c
	}
	xLabel := "frequency ω"
	if count := len(sample.Frequencies); count < sample.Unknowns {
		xLabel += fmt.Sprintf(" (the lowest %d)", count)
	}
	if sample.Frequencies[0] == 0 {
		xLabel += ", without ω = 0"
	}
	// The variance comes last, to lie on top.
	squares := curve("this increment", sample.Squares)
	variances := curve("variance", sample.Variances)
	return Lines(xLabel, "(ΔW, φ)²/k", squares, variances).LogLog().LogY()
}
