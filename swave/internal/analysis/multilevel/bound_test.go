package multilevel_test

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis/multilevel"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// geometricLadder has a base and three corrections, whose means fall with that order. Term i has
// the standard error errors[i], from so many samples that Student's factor is the normal one.
func geometricLadder(order float64, errors [4]float64) *multilevel.Ladder {
	cost := func(level int) float64 { return math.Ldexp(1, level) }
	l := multilevel.New(multilevel.Goal{Absolute: 1, Random: true, Cost: cost})
	value := multilevel.NewMoments(1e8, 1, 1e-4, 5)
	for level, standardError := range errors {
		mean := math.Exp2(-order * float64(level))
		own := multilevel.NewMoments(1e8, mean, standardError, 2*mean)
		term := study.Term{Level: level, Correction: level > 0}
		l.Record(term, multilevel.Measured{Own: own, Value: value})
	}
	return l
}

func TestVariancesOfAllTermsAddUpToTheMargin(t *testing.T) {
	l := geometricLadder(1, [4]float64{10e-6, 4e-6, 2e-6, 1e-6})
	Near(t, "the margin", l.Margin(), 1.959964*11e-6, 1e-8)
}

// The corrections beyond the finest form a geometric series. An order above 1 is not relied on.
func TestBiasIsTheSumOfTheMissingCorrections(t *testing.T) {
	for _, order := range []float64{0.75, 1, 2} {
		want := 0.0
		for further := 1.0; further < 100; further++ {
			want += math.Exp2(-3*order - further*min(order, 1))
		}
		Near(t, order, geometricLadder(order, [4]float64{}).Bias(), want, 1e-12)
	}
}

func TestMarginOfAnExpectationIsThatOfItsLaw(t *testing.T) {
	problem := Small("0")
	problem.Random = Laws{"c": swave.Uniform(0, 1)}
	settings := swave.Settings{Functional: Expr("c + 0.001*u"), Tolerance: 0.005}
	m := Must(swave.Expectation(problem, swave.Euler{}, settings))
	want := 1.96 * math.Sqrt(1.0/12/float64(m.Levels[0].Samples))
	Near(t, "the margin", m.Margin, want, 0.02*want)
}

// Euler's scheme has the order 1, so the estimate of its bias is sharp.
func TestBiasOfAnExpectationIsItsTrueError(t *testing.T) {
	// On two cells ω = √12, and the integral of the hat function is ½.
	problem := swave.Problem{Mesh: swave.Interval(2), T: 1, U0: Expr("sin(pi*x)")}
	settings := swave.Settings{Functional: Expr("u"), Tolerance: 1e-3}
	m := Must(swave.Expectation(problem, swave.Euler{}, settings))
	want := math.Abs(m.Mean - math.Cos(math.Sqrt(12))/2)
	Near(t, "the bias", m.Bias, want, 0.02*want)
}
