package swave

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Multilevel is the result of Expectation.
type Multilevel struct {
	Record
	// Mean estimates E ∫ Functional dx at time T. It is the sum of the levels' means.
	Mean float64 `json:"mean"`
	// Margin is the half-width of its 95 % interval for the sampling error, and Bias an estimate of
	// the finest level's error. Either is the largest float64 if the samples do not tell it.
	Margin float64 `json:"margin"`
	Bias   float64 `json:"bias"`
	// Met says that Margin + Bias is within the tolerance.
	Met bool `json:"met"`
	// Covers lists the errors in that bound: "sampling", "step" and, with RefineMesh, "mesh".
	Covers []string `json:"covers"`
	// Levels runs from coarse to fine, without those that were dropped.
	Levels []Level `json:"levels"`
	// WeakOrder and VarianceOrder are the powers of the step at which the means and the variances
	// of the corrections fall. Their intervals come from the scatter about the fitted line.
	WeakOrder     Estimate `json:"weak_order"`
	VarianceOrder Estimate `json:"variance_order"`
	// Work counts nodes times steps over all paths, dropped ones too. PlainWork estimates the same
	// for sampling the best single level to that tolerance, or is the largest float64 if none does.
	Work      float64 `json:"work"`
	PlainWork float64 `json:"plain_work"`
}

// Level is one term of a multilevel estimate. The first samples the functional. Each later one
// samples a correction: the functional less that of the level before, on the same path.
type Level struct {
	Step float64 `json:"step"`
	// MeshSize is the longest edge with the setting RefineMesh, and otherwise 0.
	MeshSize float64 `json:"mesh_size,omitempty"`
	Samples  int     `json:"samples"`
	Mean     float64 `json:"mean"`
	Margin   float64 `json:"margin"`
	Variance float64 `json:"variance"`
	// Cost is the work for one sample.
	Cost float64 `json:"cost"`
	// These describe the functional itself, on the same samples.
	PlainMean     float64 `json:"plain_mean"`
	PlainMargin   float64 `json:"plain_margin"`
	PlainVariance float64 `json:"plain_variance"`
}

// Expectation computes E ∫ Functional dx at time T to a given accuracy, by Giles's multilevel
// Monte Carlo method. It halves the step and adds samples until the estimated bias plus the 95 %
// margin is within the tolerance. It drops coarse levels that fail or do not pay.
//
// It reads the settings Functional, Tolerance or RelativeTolerance, Step, RefineMesh, MaxWork and
// Seed. With Out it keeps checkpoints, and resumes from them.
//
// If the tails are heavy, the levels do not converge, or the work would exceed MaxWork, it returns
// the estimate so far with ErrNotMet. After an interrupt it returns that estimate marked Partial,
// with the context's error. If samples fail on all levels, the error is ErrNotFinite.
func Expectation(problem Problem, scheme Scheme, settings Settings) (*Multilevel, error) {
	return runAs[*Multilevel](study.Expectation, problem, scheme, settings)
}

// Estimate returns Mean ± (Margin + Bias), or none if one of the two is unknown.
func (m *Multilevel) Estimate() Estimate {
	if max(m.Margin, m.Bias) == analysis.Unknown {
		return Estimate{None: true}
	}
	return plusMinus(m.Mean, m.Margin+m.Bias)
}

// Table lists the levels, under a title with the estimate and what its bound covers.
func (m *Multilevel) Table() Table {
	refines := slices.Contains(m.Covers, "mesh")
	title := "The mean is not known, and these levels give no bound"
	if estimate := m.Estimate(); !estimate.None {
		errorOf := "the step, on this mesh"
		if refines {
			errorOf = "the step and the mesh"
		}
		title = fmt.Sprintf("The mean is %v: %.2g for sampling, at 95 %%, and %.2g for %s",
			estimate, m.Margin, m.Bias, errorOf)
	}
	table := m.titled(title)
	table.Columns = []string{"step", "samples", "mean, then corrections", "variance", "cost"}
	if refines {
		table.Columns = append(table.Columns, "mesh size")
	}
	for _, l := range m.Levels {
		row := []any{l.Step, l.Samples, plusMinus(l.Mean, l.Margin), l.Variance, l.Cost, l.MeshSize}
		table.Add(row[:len(table.Columns)]...)
	}
	return table
}

func (m *Multilevel) String() string { return m.report(m.Table()) }
