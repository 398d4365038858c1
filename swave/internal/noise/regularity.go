package noise

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// Regularity tells how rough the noise makes the solution.
type Regularity struct {
	// Known is false for a few modes, and for many that follow no power of the frequency.
	Known bool
	// Derivatives is the number β that u has. v has one less.
	Derivatives float64
	// Estimated says that β is a fit to a finite series, which is smooth beyond its Cutoff.
	Estimated bool
	// Cutoff is about the highest frequency of the noise, or 0 if that is not known.
	Cutoff float64
}

// manyModes is the number from which a series may pose as rough noise.
const manyModes = 32

// RegularityOf tells what a noise on that space does to the solution.
func RegularityOf(n Noise, space *fem.Space) Regularity {
	hasOneK := space.Stiffness != nil
	if rough := n.Structure().Rough; rough != nil {
		r := Regularity{Known: true, Derivatives: rough.Smoothness + 1 - float64(space.Mesh.Dim)/2}
		if hasOneK {
			r.Cutoff = math.Sqrt(space.Plain.EigenvalueBound())
		}
		return r
	}
	if n.Modes() >= manyModes && hasOneK {
		return fitRegularity(n, space)
	}
	return Regularity{}
}

// fitRegularity takes the modes to be listed by frequency ω. Those of an octave then hold the
// variance j·‖eⱼ‖² or so, which goes like ω^(2−2β).
func fitRegularity(n Noise, space *fem.Space) Regularity {
	count := min(n.Modes(), space.Unknowns.Count())
	// The mesh distorts the last modes.
	fitted := min(count, space.Unknowns.Count()/3)
	var frequencies, variances []float64
	for j := fitted; j >= 3; j = j * 3 / 4 {
		mode := Mode(n, j-1)
		square := floats.Dot(mode, space.Multiply(space.Mass, mode))
		gradient := floats.Dot(mode, space.Multiply(space.Stiffness, mode))
		if square > 0 && gradient > 0 {
			frequencies = append(frequencies, math.Log(gradient/square)/2)
			variances = append(variances, math.Log(float64(j)*square))
		}
	}
	if len(frequencies) < 4 || frequencies[0]-frequencies[len(frequencies)-1] < math.Ln2 {
		return Regularity{}
	}
	_, slope := stat.LinearRegression(frequencies, variances, nil, false)
	beyond := math.Pow(float64(count)/float64(fitted), 1/float64(space.Mesh.Dim))
	return Regularity{
		Known: true, Estimated: true,
		Derivatives: math.Round(10*(1-slope/2)) / 10, Cutoff: math.Exp(frequencies[0]) * beyond,
	}
}
