package diagnose

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// These are logarithms of the factor by which an amplitude grows.
const (
	// harmless doubles the energy.
	harmless = math.Ln2 / 2
	// spoilsMoments lifts the rounding errors of second moments to 1e-8.
	spoilsMoments = 9
)

// excessGrowth returns the logarithm of the most by which the steps amplify a mode up to T, beyond
// what the equation explains. It finds the true ends of the spectrum only if wide bounds show
// growth.
func (j *judge) excessGrowth(steps int, slopes []stepping.Frozen) float64 {
	mode, err := stepping.NewMode(j.System, j.scheme, steps)
	if err != nil || slopes == nil {
		return 0
	}
	k := j.T / float64(steps)
	among := func(eigenvalues []float64, lowest float64) float64 {
		return float64(steps) * excessOfStep(mode, k, slopes, eigenvalues, lowest)
	}
	space := j.Operators
	switch {
	case j.RandomMedium:
		return among(between(0, 1e4/k/k, k), 0)
	case mode.IsSpectral() && space.Nodes() <= fem.MaxSpectralNodes:
		eigenvalues := eigenvaluesOf(space)
		return among(eigenvalues, floats.Min(eigenvalues))
	}
	bound := space.EigenvalueBound()
	if excess := among(between(0, bound, k), bound); excess <= harmless {
		return excess
	}
	if j.spectrum[1] == 0 {
		j.spectrum = [2]float64{lowestEigenvalue(space), math.Pow(space.HighestFrequency(), 2)}
	}
	return among(between(j.spectrum[0], j.spectrum[1], k), j.spectrum[0])
}

// excessOfStep compares the modes with the equation's fastest, which has the lowest eigenvalue.
func excessOfStep(
	mode *stepping.Mode, k float64, slopes []stepping.Frozen, eigenvalues []float64, lowest float64,
) (worst float64) {
	// A double eigenvalue 1 is found to about this accuracy.
	const rounding = 1e-7
	var equations []stepping.Frozen
	for _, e := range slopes {
		for _, e.Lambda = range eigenvalues {
			equations = append(equations, e)
		}
	}
	for i, radius := range mode.Radii(equations) {
		// The equation's rate is a root of s² − F_v s + λ − F_u. A scheme that grows at up to twice
		// that rate is merely inaccurate.
		e := equations[i]
		rate := e.Fv/2 + real(cmplx.Sqrt(complex(e.Fv*e.Fv/4+e.Fu-lowest, 0)))
		if excess := math.Log(radius) - 2*k*max(0, rate) - rounding; excess > worst {
			worst = excess
		}
	}
	return worst
}

// dampsFreeWaves reports whether the scheme takes energy from a wave with kω = 1, without any F.
func (j *judge) dampsFreeWaves(steps int) bool {
	mode, err := stepping.NewMode(j.System, j.scheme, steps)
	omega := float64(steps) / j.T
	return err != nil || mode.Radii([]stepping.Frozen{{Lambda: omega * omega}})[0] < 0.999
}

// between spreads eigenvalues from low to high. A step k hardly tells those below 0.001/k² apart.
func between(low, high, k float64) []float64 {
	from := min(high, max(low, 1e-3/k/k))
	return append(floats.LogSpan(make([]float64, 24), from, high), low)
}

func eigenvaluesOf(space *fem.Operators) []float64 {
	var frequencies []float64
	if basis := space.SineBasis(); basis != nil {
		frequencies = basis.Frequencies
	} else if spectrum, err := space.Spectrum(); err == nil {
		frequencies = spectrum.Frequencies
	}
	return floats.MulTo(make([]float64, len(frequencies)), frequencies, frequencies)
}

// lowestEigenvalue is Rayleigh's quotient after some inverse iterations.
func lowestEigenvalue(space *fem.Operators) float64 {
	if space.Nullity() > 0 {
		return 0
	}
	medium := space.NewMedium()
	guess, _ := space.FrequencyRange()
	solver := space.Factor(fem.Combination{Stiffness: 1 / guess / guess})(medium)
	w := lanes.Spread(space.Weights)
	next := lanes.NewField(len(w))
	zero := lanes.NewField(len(w))
	for range 8 {
		solver.Solve(next, w, zero)
		w, next = next, w
	}
	var norm, gradient lanes.Row
	medium.Square(&norm, space.Kinetic, w)
	medium.SquaredGradient(&gradient, w)
	return gradient[0] / norm[0]
}
