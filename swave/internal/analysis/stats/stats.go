// Package stats gives 95 % intervals for means and for smooth functions of means.
//
// It uses the delta method on independent groups of samples. An [Estimate] carries each group's
// influence z, its share of the error to first order. Functions of estimates transform these by the
// chain rule, so that errors measured on the same paths keep their correlation in a fitted order.
package stats

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Rounding is the relative size below which an error says nothing of a scheme.
const Rounding = 1e-12

// Student returns the half-width of a 95 % interval from n independent values, in standard errors.
// One value gives no interval, and 0.
func Student(n int) float64 {
	if n < 2 {
		return 0
	}
	return -distuv.StudentsT{Sigma: 1, Nu: float64(min(n-1, 1e6))}.Quantile(0.025)
}

// Estimate is a function of means, with what each independent group of samples adds to its error,
// to first order.
type Estimate struct {
	Value     float64
	influence []float64
}

// Mean estimates a mean from sums by group, where sample i belongs to group i mod len(sums).
func Mean(mean float64, sums []float64, samples int) Estimate {
	groups := len(sums)
	e := Estimate{mean, make([]float64, min(groups, samples))}
	for g := range e.influence {
		size := (samples - g + groups - 1) / groups
		e.influence[g] = (sums[g] - float64(size)*mean) / float64(samples)
	}
	return e
}

// LogAbs estimates ln |e|.
func (e Estimate) LogAbs() Estimate {
	log := Combine([]float64{1 / e.Value}, []Estimate{e})
	log.Value = math.Log(math.Abs(e.Value))
	return log
}

// Combine estimates a weighted sum of estimates from the same samples.
func Combine(weights []float64, terms []Estimate) Estimate {
	sum := Estimate{influence: make([]float64, len(terms[0].influence))}
	for i, term := range terms {
		sum.Value += weights[i] * term.Value
		for g, z := range term.influence {
			sum.influence[g] += weights[i] * z
		}
	}
	return sum
}

// Margin returns the half-width of the 95 % interval: t·√(Σ z² · g/(g − 1)) for g groups, with
// Student's quantile t.
func (e Estimate) Margin() float64 {
	groups := len(e.influence)
	if groups < 2 {
		return 0
	}
	norm := 0.0
	for _, z := range e.influence {
		norm = math.Hypot(norm, z)
	}
	return Student(groups) * norm * math.Sqrt(float64(groups)/float64(groups-1))
}

// Slope estimates the least-squares slope of y against x, Σ (xᵢ − x̄) yᵢ / Σ (xᵢ − x̄)².
func Slope(x []float64, y []Estimate) Estimate {
	var mean, spread float64
	for _, value := range x {
		mean += value / float64(len(x))
	}
	for _, value := range x {
		spread += (value - mean) * (value - mean)
	}
	weights := make([]float64, len(x))
	for i, value := range x {
		weights[i] = (value - mean) / spread
	}
	return Combine(weights, y)
}
