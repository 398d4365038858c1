package analysis

import (
	"fmt"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Summary describes a study's equation in one line, and how it was run in another.
func (r Record) Summary(s study.Study) string {
	e := s.Equation
	equation := fmt.Sprintf("F = %.80s, σ = %.80s, u0 = %.80s, v0 = %.80s, T = %g",
		e.F, e.Sigma, e.U0, e.V0, e.T)
	var run []string
	if s.Scheme != nil {
		run = append(run, study.NameOf(s.Scheme))
	}
	if s.Step > 0 {
		run = append(run, "step "+FormatStep(s.Step))
	}
	run = append(run, r.describeSamples(s), "Stochwave "+r.Version)
	return equation + "\n" + strings.Join(run, ", ")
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
	if r.Partial {
		text += fmt.Sprintf(" (PARTIAL: %d were asked for)", s.Samples)
	}
	return text
}
