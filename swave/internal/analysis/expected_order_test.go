package analysis_test

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// oneWave is small enough for exact errors at small steps.
func oneWave(sigma string) swave.Problem {
	return swave.Problem{
		Mesh:  swave.Interval(3),
		T:     1,
		U0:    Expr("sin(2*pi*x)"),
		Sigma: Expr(sigma),
		Noise: swave.SineModes(1),
	}
}

func TestTheStepAtWhichAnOrderShowsIsForeseen(t *testing.T) {
	namedStep := regexp.MustCompile(`(shows below|not above) the step 2\^-(\d+)`)
	const coarsest = 3
	const smallest = 9
	for _, sigma := range []string{"u", "1"} {
		upTo := func(finest int) *swave.Convergence {
			settings := swave.Settings{Steps: swave.Dyadic(coarsest, finest)}
			return Must(swave.ExactConvergence(oneWave(sigma), swave.Paper{Alpha: 1}, settings))
		}
		// The order shows below the step 2^-observed.
		observed := coarsest
		for level, local := range upTo(smallest).U.Local {
			if local.Value > 1.2 {
				observed = coarsest + level + 1
			}
		}
		if observed == smallest {
			t.Fatalf("σ = %s: the order has not shown yet", sigma)
		}
		seen := map[string]bool{}
		for finest := coarsest + 1; finest <= observed; finest++ {
			text := NoteText(upTo(finest), "expected-order")
			match := namedStep.FindStringSubmatch(text)
			if match == nil || !strings.Contains(text, "k²") {
				t.Fatalf("σ = %s, up to 2^-%d: %s", sigma, finest, text)
			}
			seen[match[1]] = true
			levelsBelow := float64(Must(strconv.Atoi(match[2])) - observed)
			if match[1] == "not above" {
				levelsBelow = max(0, levelsBelow)
			}
			if math.Abs(levelsBelow) > 1 {
				t.Errorf("σ = %s: the order shows below 2^-%d, but: %s", sigma, observed, text)
			}
		}
		if len(seen) != 2 {
			t.Errorf("σ = %s: want both a bound and an estimate, got %v", sigma, seen)
		}
	}
}

func TestAHighOrderGetsOnlyACauseThatFits(t *testing.T) {
	steps := swave.Settings{Steps: swave.Dyadic(5, 7)}
	closeReference := With(steps, func(s *swave.Settings) { s.ReferenceStep = 1.0 / 256 })
	for _, c := range []struct {
		scheme      swave.Scheme
		sigma       string
		settings    swave.Settings
		want, avoid string
	}{
		{swave.Corrected{}, "u/8", steps, "expect 1.5 (measured, not proved)", "shows below"},
		{swave.Corrected{}, "v/100", steps, "k², dominates", "reference"},
		{swave.Euler{}, "v/100", steps, "falls faster", "k²"},
		{swave.Paper{}, "u/8", closeReference, "reference is close", "the step 2"},
	} {
		result := Must(swave.ExactConvergence(oneWave(c.sigma), c.scheme, c.settings))
		text := NoteText(result, "expected-order")
		if !strings.Contains(text, c.want) || strings.Contains(text, c.avoid) {
			t.Errorf("want %q and not %q in %q", c.want, c.avoid, text)
		}
	}
}
