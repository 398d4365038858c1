package stepping

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

func (t *Trace) hasOneSpectrum() bool {
	if t.System.RandomMedium {
		t.Refuse("it needs the frequencies of the medium, and a is random; " +
			"use an implicit scheme such as the corrected one")
	}
	return t.err == nil
}

// HighestFrequency returns the square root of the largest eigenvalue of A.
func (t *Trace) HighestFrequency() float64 {
	if !t.hasOneSpectrum() {
		return 1
	}
	return t.System.Operators.HighestFrequency()
}

// Spectral returns factor(√A) applied to the projection of f.
func (t *Trace) Spectral(factor func(omega float64) float64, f *expr.Node) *expr.Node {
	if !t.hasOneSpectrum() {
		return f
	}
	if t.mode != nil {
		return t.mode.spectral(factor, f)
	}
	space := t.System.Operators
	// Sines would be faster on small meshes too, but stored results hold the rounding of the dense
	// eigenvalues, which on 1,000 cells moves them by more than 1e-10. None has rough noise.
	hasNoStoredResults := t.System.HasRoughNoise() && space.SineBasis() != nil
	if space.Nodes() > fem.MaxSpectralNodes || hasNoStoredResults {
		if basis := space.SineBasis(); basis != nil {
			return t.bySines(basis, factor, f)
		}
		return t.byPolynomial(factor, f)
	}
	spectrum, err := space.Spectrum()
	if err != nil {
		t.Refuse("%w", err)
		return f
	}
	return t.System.Graph.Opaque(&spectral{spectrum, t.tabulate(factor, spectrum.Frequencies)}, f)
}

// tabulate returns a factor's values, and refuses those that are not finite.
func (t *Trace) tabulate(factor func(omega float64) float64, frequencies []float64) []float64 {
	values := make([]float64, len(frequencies))
	for j, omega := range frequencies {
		values[j] = t.finite(factor, omega)
	}
	return values
}

func (t *Trace) finite(factor func(omega float64) float64, omega float64) float64 {
	value := factor(omega)
	if math.IsNaN(value) || math.IsInf(value, 0) {
		t.Refuse("the function given to Spectral is %v at ω = %g; keep it finite", value, omega)
	}
	return value
}

// spectral is a program.Whole that multiplies each eigenfunction by its factor.
type spectral struct {
	*fem.Spectrum
	factors []float64
}

func (s *spectral) NewWhole(any) func([]lanes.Row, [][]lanes.Row) {
	amplitudes := lanes.Field(make([]lanes.Row, len(s.factors)))
	scale := lanes.NewCall(lanes.Mul, amplitudes,
		amplitudes, lanes.Field(lanes.Spread(s.factors)))
	return func(out []lanes.Row, args [][]lanes.Row) {
		lanes.Combine(amplitudes.Rows, s.Analysis, args[0])
		scale.Run(0, len(s.factors))
		lanes.Combine(out, s.Synthesis, amplitudes.Rows)
	}
}
