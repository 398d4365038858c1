package stepping

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

func (t *Trace) hasOneSpectrum() bool {
	if t.Model.RandomMedium {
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
	if t.Model.Space == nil {
		return 1 / t.Model.Spec.T
	}
	return t.Model.Space.HighestFrequency()
}

// Spectral returns factor(√A) applied to the projection of f.
func (t *Trace) Spectral(factor func(omega float64) float64, f *expr.Node) *expr.Node {
	if !t.hasOneSpectrum() {
		return f
	}
	if t.Model.Space == nil {
		return t.Model.Graph.Opaque(&spectral{}, f)
	}
	spectrum, err := t.Model.Space.Spectrum()
	if err != nil {
		t.Refuse("%w", err)
		return f
	}
	payload := &spectral{Spectrum: spectrum}
	for _, omega := range spectrum.Frequencies {
		value := factor(omega)
		if math.IsNaN(value) || math.IsInf(value, 0) {
			t.Refuse("the function given to Spectral is %v at ω = %g; keep it finite", value, omega)
		}
		payload.factors = append(payload.factors, value)
	}
	return t.Model.Graph.Opaque(payload, f)
}

// NeedsSpectrum traces a scheme on a sketch of a model, which has no space yet, and reports whether
// it calls Spectral. Any other fault shows when the scheme is traced in earnest.
func NeedsSpectrum(sketch *model.Model, scheme Scheme, steps int) (needs bool) {
	next, _ := traceSteps(sketch, scheme, steps)
	for phase := range next {
		for _, update := range next[phase] {
			needs = needs || update.Contains(func(n *expr.Node) bool {
				_, is := n.Payload.(*spectral)
				return is
			})
		}
	}
	return needs
}

// spectral is a program.Whole that multiplies each eigenfunction by its factor.
type spectral struct {
	*fem.Spectrum
	factors []float64
}

func (s *spectral) NewWhole(any) func([]lanes.Row, [][]lanes.Row) {
	amplitudes := lanes.Field(make([]lanes.Row, len(s.factors)))
	scale := lanes.Call{
		Op:  lanes.Mul,
		Out: [2]*lanes.Operand{amplitudes},
		In:  [5]*lanes.Operand{amplitudes, lanes.Field(lanes.Spread(s.factors))},
	}
	return func(out []lanes.Row, args [][]lanes.Row) {
		lanes.Combine(amplitudes.Rows, s.Analysis, args[0])
		scale.Run(0, len(s.factors))
		lanes.Combine(out, s.Synthesis, amplitudes.Rows)
	}
}
