package swave

import (
	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Energy is the mean energy over time.
type Energy struct {
	Record
	Time []float64 `json:"time"`
	// The means of ½‖v‖², ½(a∇u, ∇u) and their sum, which includes any Potential.
	Kinetic []float64 `json:"kinetic"`
	Elastic []float64 `json:"elastic"`
	Total   []float64 `json:"total"`
	// The half-widths of their 95 % intervals, each time taken by itself; 0 for one sample.
	KineticMargin []float64 `json:"kinetic_margin"`
	ElasticMargin []float64 `json:"elastic_margin"`
	TotalMargin   []float64 `json:"total_margin"`
	// Potential is the mean of ∫ V dx, or nil if the problem has no V.
	Potential       []float64 `json:"potential,omitempty"`
	PotentialMargin []float64 `json:"potential_margin,omitempty"`
	// Balance is the first total, plus the integral over time of (F, v) + ½ Σ‖P(σ eⱼ)‖².
	// It, Probes and Fields are nil unless the settings ask for them.
	Balance       []float64 `json:"balance,omitempty"`
	BalanceMargin []float64 `json:"balance_margin,omitempty"`
	Probes        []Probe   `json:"probes,omitempty"`
	Fields        *Fields   `json:"fields,omitempty"`
	// Observed holds the integrals of the setting Observe, by name.
	Observed map[string]Observable `json:"observed,omitempty"`
	// TotalValues is to the total energy what Values is to an Observable.
	TotalValues []float64 `json:"total_values,omitempty"`
}

// Observable is one integral of the setting Observe, over the recorded times. Along a path, Mean is
// its value and the rest is 0. A Variance beyond the range of a float64 is the largest float64.
type Observable struct {
	Moments
	// Values has each sample's value at time T, in the order of the samples. It is nil without the
	// setting KeepValues, and if samples failed.
	Values []float64 `json:"values,omitempty"`
}

// Moments describe a row of random numbers: a field over its nodes, or a probe over the times.
type Moments struct {
	Mean     []float64 `json:"mean"`
	Variance []float64 `json:"variance"`
	// Margin is the half-width of the mean's 95 % interval.
	Margin []float64 `json:"margin"`
}

// Probe is u at one point, over the recorded times.
type Probe struct {
	Point []float64 `json:"point"`
	Moments
}

// Fields hold the moments of u and v at the nodes, for each recorded time.
type Fields struct {
	Geometry Geometry  `json:"geometry"`
	U        []Moments `json:"u"`
	V        []Moments `json:"v"`
}

// EnergyTrace computes the energy ½‖v‖² + ½(a∇u, ∇u) + ∫ V dx over time: of one path, or as the
// mean of many with a 95 % interval at each time.
//
// It reads the settings Step, Every, Samples and Seed. Probes and Fields ask for moments of the
// solution too, Observe for integrals, and KeepValues for the samples' own values at T. With Out it
// keeps checkpoints, and resumes from them.
//
// It refuses a faulty problem before any sample is run. If samples turn non-finite, it returns the
// times before the first of them did, with ErrNotFinite. After an interrupt it returns the mean of
// the samples so far, marked Partial, with the context's error.
func EnergyTrace(problem Problem, scheme Scheme, settings Settings) (*Energy, error) {
	return runAs[*Energy](study.Energy, problem, scheme, settings)
}

// ExactEnergy is EnergyTrace without sampling error. It follows the second moments of u and v.
//
// It reads the settings Step and Every. With Equation{} for the scheme, time is continuous, and
// they only say when to record.
//
// It refuses an F or σ that is not affine in u and v, a potential that is not quadratic, random
// variables, and work that would take hours. With u or v in σ, or with Equation{}, the mesh may
// have 600 nodes. An interrupt leaves no result.
func ExactEnergy(problem Problem, scheme Scheme, settings Settings) (*Energy, error) {
	return runAs[*Energy](study.ExactEnergy, problem, scheme, settings)
}

// Final returns the total energy at the last recorded time, with its interval. That time is T
// unless samples failed. If they failed at once, there is none.
func (e *Energy) Final() Estimate {
	last := len(e.Time) - 1
	if last < 0 {
		return Estimate{None: true}
	}
	return plusMinus(e.Total[last], e.TotalMargin[last])
}

// Table lists the energies, observables and probes with their intervals, at all recorded times.
func (e *Energy) Table() Table {
	title := "Mean energy, with 95 % intervals"
	if e.Exact {
		title = "Exact mean energy"
	} else if e.Samples <= 1 {
		title = "Energy"
	}
	return e.overTime(title, e, func(s analysis.Series, i int) any {
		return plusMinus(s.Mean[i], s.Margin[i])
	})
}

func (e *Energy) String() string { return e.report(e.Table().Thinned()) }
