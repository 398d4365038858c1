package analysis_test

import (
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

// ownScheme is a built-in scheme as a user might write it, with any order declared.
type ownScheme struct {
	swave.Scheme
	order float64
}

func (s ownScheme) Info() swave.SchemeInfo {
	return swave.SchemeInfo{Name: "mine", Order: swave.Orders{Additive: s.order}}
}

// deaf converges, but to the solution without noise.
type deaf struct{}

func (deaf) Info() swave.SchemeInfo { return swave.SchemeInfo{Name: "deaf"} }

func (deaf) Advance(s *swave.Step) {
	v := s.Solve(s.K*s.K, s.V, s.U.Scale(s.K))
	s.Next(s.U.Plus(v.Scale(s.K)), v)
}

func standingWave(u0, sigma string, final float64) swave.Problem {
	return swave.Problem{
		Mesh: swave.Interval(8), T: final, U0: swave.Expr(u0),
		Sigma: swave.Expr(sigma), Noise: swave.SineModes(1),
	}
}

func convergenceNotes(t *testing.T, kind string, s swave.Study) (texts string) {
	t.Helper()
	s.Settings.NoCache = true
	result, err := s.Run()
	if err != nil {
		t.Fatal(err)
	}
	for _, note := range result.About().Notes {
		if note.Kind == kind {
			texts += note.Text
		}
	}
	return texts
}

func TestAPoorReferenceIsFoundFromTheErrors(t *testing.T) {
	euler, corrected := swave.Euler{}, swave.Corrected{}
	const lessAccurate, levelOff = "is less accurate than corrected", "corrected level off"
	for i, c := range []struct {
		first, second, reference swave.Scheme
		sigma, want              string
	}{
		{ownScheme{euler, 0}, corrected, nil, "1", lessAccurate},
		{ownScheme{euler, 2}, corrected, nil, "1", lessAccurate},
		{euler, corrected, nil, "0", lessAccurate},
		{euler, corrected, nil, "1", "has a lower order than corrected"},
		{corrected, corrected, ownScheme{euler, 0}, "1", levelOff},
		{deaf{}, corrected, nil, "1", levelOff},
		{ownScheme{euler, 0}, corrected, corrected, "1", ""},
		{ownScheme{euler, 0}, euler, nil, "1", ""},
		{ownScheme{corrected, 0}, corrected, nil, "1", ""},
		{ownScheme{corrected, 0}, euler, nil, "1", ""},
		{corrected, ownScheme{euler, 0}, nil, "1", ""},
		{corrected, euler, ownScheme{corrected, 0}, "0", ""},
	} {
		for _, kind := range []string{"convergence", "exact-convergence"} {
			got := convergenceNotes(t, "reference", swave.Study{
				Kind: kind, Problem: standingWave("sin(pi*x)", c.sigma, 1), Scheme: c.first,
				Settings: swave.Settings{
					Steps: swave.Dyadic(4, 7), Samples: 32,
					Compare: []swave.Scheme{c.second}, Reference: c.reference,
				},
			})
			if !strings.Contains(got, c.want) || c.want == "" && got != "" {
				t.Errorf("case %d, %s: got %q, want %q", i, kind, got, c.want)
			}
		}
	}
}

func TestAStudyInSpaceThatSeesOnlyTheInitialErrorIsNoted(t *testing.T) {
	for _, c := range []struct {
		u0, sigma string
		final     float64
		noted     bool
	}{
		{"sin(pi*x)", "0.1", 0.25, true},
		{"sin(pi*x)", "0", 1, true},
		{"sin(pi*x)", "0", 4, false},
		{"sin(pi*x)", "20", 1, false},
		{"0", "0.1", 0.25, false},
	} {
		for _, kind := range []string{"convergence", "exact-convergence"} {
			got := convergenceNotes(t, "initial-error", swave.Study{
				Kind: kind, Problem: standingWave(c.u0, c.sigma, c.final), Scheme: swave.Corrected{},
				Settings: swave.Settings{Refinements: 1, Step: 1.0 / 64, Samples: 32},
			})
			if strings.Contains(got, "interpolating u0") != c.noted {
				t.Errorf("%s of %+v gives %q", kind, c, got)
			}
		}
	}
}

func TestLongFormulasGetDifferentHeadings(t *testing.T) {
	long := strings.Repeat("sin(x) + ", 20)
	seen := map[string]bool{}
	for _, end := range []string{"1", "2"} {
		f := swave.Expr(long + end)
		for _, p := range []swave.Problem{
			{F: f}, {Sigma: f}, {U0: f}, {V0: f}, {Potential: f},
		} {
			heading := (&swave.Record{Study: swave.Study{Problem: p}}).Summary()
			if seen[heading] || strings.Contains(heading, long) {
				t.Errorf("this heading is taken, or too long: %s", heading)
			}
			seen[heading] = true
		}
	}
}
