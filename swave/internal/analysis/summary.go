package analysis

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/label"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

// Summary describes a study's equation in one line, and how it was run in another.
func (r Record) Summary(s study.Study) string {
	e := s.Equation
	equation := fmt.Sprintf("F = %s, σ = %s, u0 = %s, v0 = %s, T = %g",
		brief(e.F), brief(e.Sigma), brief(e.U0), brief(e.V0), e.T)
	if e.Potential.IsSet() {
		equation = fmt.Sprintf("V = %s, %s", brief(e.Potential), equation)
	}
	if e.Damping.IsSet() {
		equation += ", damping = " + brief(e.Damping)
	}
	equation += describeBoundary(e)
	laws := lists.MapValues(s.Random, func(d problem.Distribution) Law { return Law(d) })
	equation = WithParameters(equation, Parameters(s.Parameters, laws))
	var run []string
	if s.Scheme != nil {
		run = append(run, study.NameOf(s.Scheme))
	}
	if s.Kind == study.Expectation {
		run = append(run, describeGoal(s))
	} else if s.Step > 0 {
		run = append(run, "step "+FormatStep(s.Step))
	}
	run = append(run, r.describeSamples(s), "Stochwave "+r.Version)
	return equation + "\n" + strings.Join(run, ", ")
}

func brief(f problem.Formula) string {
	const longest = 80
	return label.Shorten(f.String(), longest)
}

func describeGoal(s study.Study) string {
	var tolerances []string
	if s.Tolerance > 0 {
		tolerances = append(tolerances, fmt.Sprintf("%g", s.Tolerance))
	}
	if s.RelativeTolerance > 0 {
		tolerances = append(tolerances, fmt.Sprintf("%.6g %%", 100*s.RelativeTolerance))
	}
	return fmt.Sprintf("E ∫ %s dx to within %s",
		brief(s.Functional), strings.Join(tolerances, " or "))
}

func (r Record) describeSamples(s study.Study) (text string) {
	switch {
	case r.Exact:
		text = "exact moments"
	case s.Noise.Replays():
		text = "given path"
	case r.Samples == 1:
		text = fmt.Sprintf("sample %d of seed %d", s.Sample, s.Seed)
	default:
		text = fmt.Sprintf("%d samples of seed %d", r.Samples, s.Seed)
	}
	switch {
	case r.Partial && s.Kind == study.Expectation:
		text += " (PARTIAL)"
	case r.Partial:
		text += fmt.Sprintf(" (PARTIAL: %d were asked for)", s.Samples)
	}
	return text
}

// Finished counts the samples of a partial result. An expectation asks for no number of them.
func Finished(samples, wanted int) string {
	if wanted == 0 {
		return fmt.Sprintf("%d samples", samples)
	}
	return fmt.Sprintf("%d of %d samples", samples, wanted)
}

// Law is a distribution that prints as "uniform(1, 2)" or "normal(0, 0.1)".
type Law problem.Distribution

func (l Law) String() string {
	switch {
	case len(l.Uniform) == 2:
		return fmt.Sprintf("uniform(%v, %v)", l.Uniform[0], l.Uniform[1])
	case len(l.Normal) == 2:
		return fmt.Sprintf("normal(%v, %v)", l.Normal[0], l.Normal[1])
	}
	return "no law"
}

// Parameters lists the parameters as "c = 0.5" and then the random variables as
// "r ~ uniform(1, 2)", each sorted by name. Different numbers never print alike.
func Parameters[L fmt.Stringer](values map[string]float64, laws map[string]L) (list []string) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		list = append(list, fmt.Sprintf("%s = %v", name, values[name]))
	}
	for _, name := range slices.Sorted(maps.Keys(laws)) {
		list = append(list, name+" ~ "+laws[name].String())
	}
	return list
}

// WithParameters appends to a heading what Parameters listed, if anything.
func WithParameters(heading string, parameters []string) string {
	if len(parameters) == 0 {
		return heading
	}
	return heading + "; " + strings.Join(parameters, ", ")
}

// describeBoundary names what differs from u = 0 with the consistent mass.
func describeBoundary(e problem.Equation) (text string) {
	if e.Periodic != "" || e.Boundary == problem.Periodic {
		text += ", periodic in " + cmp.Or(e.Periodic, "all")
	}
	switch {
	case len(e.Fixed) > 0:
		text += ", fixed only at " + brief(problem.Text(strings.Join(e.Fixed, " and ")))
	case e.Boundary == problem.Neumann:
		text += ", free boundary"
	}
	if e.BoundaryValue.IsSet() {
		text += ", boundary value " + brief(e.BoundaryValue)
	}
	if e.IsLumped() {
		text += ", lumped mass"
	}
	return text
}
