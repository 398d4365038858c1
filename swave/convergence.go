package swave

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Convergence is the result of a ConvergenceStudy.
type Convergence struct {
	Record
	// Rates are those of the study's scheme.
	Rates
	// Compared follows Settings.Compare.
	Compared []Rates `json:"compared,omitempty"`
	// Functional is the mean of Settings.Functional in the reference run, or nil.
	Functional *Estimate `json:"functional,omitempty"`
}

// Rates are the errors and orders of one scheme.
type Rates struct {
	Scheme string `json:"scheme"`
	// Expected is the order for u that the scheme declares for such a problem, or 0.
	Expected float64 `json:"expected_order,omitempty"`
	// Steps runs from coarse to fine.
	Steps []float64 `json:"steps"`
	// MeshSizes holds each level's longest edge in a study of refinements, or is nil.
	MeshSizes []float64 `json:"mesh_sizes,omitempty"`
	// The strong errors of u, ∇u and v in L².
	U     Rate `json:"u"`
	GradU Rate `json:"grad_u"`
	V     Rate `json:"v"`
	// Weak is the error in the mean of Settings.Functional, or nil.
	Weak *Rate `json:"weak,omitempty"`
}

// Work is a convergence study with the cost of each of its runs.
type Work struct {
	Convergence
	// Seconds[i][j] is the time for one sample of scheme All()[i] at its level j, with its noise
	// and without its set-up. Each is the median of six timings on one thread. Their range is a
	// 97 % interval for it.
	Seconds [][]Estimate `json:"seconds"`
}

// ConvergenceStudy measures strong errors against a reference run on the same Brownian paths, and
// fits their orders. An error is the largest root mean square over its run's times. Errors and
// orders come with 95 % intervals.
//
// It reads the settings Steps, ReferenceStep, Samples and Seed, or for a study in space Step and
// Refinements. Reference and Compare name further schemes, and Functional asks for weak errors.
// With Out it keeps checkpoints, and resumes from them.
//
// It refuses steps that do not divide T, and a reference step that does not divide them. A level
// in which a sample turns non-finite is left out, and the error is ErrNotFinite. After an interrupt
// it returns the errors of the samples so far, marked Partial, with the context's error.
func ConvergenceStudy(problem Problem, scheme Scheme, settings Settings) (*Convergence, error) {
	return runAs[*Convergence](study.Convergence, problem, scheme, settings)
}

// ExactConvergence is ConvergenceStudy in time without sampling error. Its cost grows with the
// square of the nodes and of the modes, so it is meant for a few dozen nodes.
//
// It reads the settings Steps, ReferenceStep, Reference and Compare, and refuses the problems that
// ExactEnergy does. An interrupt leaves no result.
func ExactConvergence(problem Problem, scheme Scheme, settings Settings) (*Convergence, error) {
	return runAs[*Convergence](study.ExactConvergence, problem, scheme, settings)
}

// WorkPrecision runs a ConvergenceStudy, usually with schemes to Compare, and then times each
// scheme at each level. The errors may come from the cache, and the timings never do.
//
// It reads the settings of ConvergenceStudy. If that returns an error, there is no result.
func WorkPrecision(problem Problem, scheme Scheme, settings Settings) (*Work, error) {
	measured, err := ConvergenceStudy(problem, scheme, settings)
	if err != nil {
		return nil, err
	}
	s := Study{study.Convergence, problem, scheme, settings}.spec()
	var timings [][][]float64
	err = fault.Guard(func() (err error) {
		timings, err = engine.Time(s.Frozen())
		return err
	})
	if err != nil {
		return nil, err
	}
	work := &Work{*measured, lists.Map(lists.MapRows(timings, analysis.Median), estimatesOf)}
	return work, finish(work, settings.Out)
}

func convergenceOf(r *analysis.Report) *Convergence {
	from := r.Convergence
	compared := lists.Map(from.Compared, ratesOf)
	return &Convergence{recordOf(r), ratesOf(from.Rates), compared, (*Estimate)(from.Functional)}
}

func ratesOf(from analysis.Rates) Rates {
	rates := Rates{
		Scheme: from.Scheme, Expected: from.Expected, Steps: from.Steps, MeshSizes: from.MeshSizes,
		U: rateOf(from.U), GradU: rateOf(from.GradU), V: rateOf(from.V),
	}
	if from.Weak != nil {
		rates.Weak = new(rateOf(*from.Weak))
	}
	return rates
}

func workOf(r *analysis.Report) *Work {
	return &Work{*convergenceOf(r), lists.Map(r.Convergence.Seconds, estimatesOf)}
}

// All returns the rates of the study's scheme, then those compared with it.
func (c *Convergence) All() []Rates { return append([]Rates{c.Rates}, c.Compared...) }

// Table lists each scheme's errors with the local orders, then its fitted orders. It has a column
// for the scheme only where several are compared.
func (c *Convergence) Table() Table {
	table := c.titled(c.tableTitle())
	table.Columns = []string{
		"scheme", "step", "error u", "order u", "error ∇u", "order ∇u", "error v", "order v",
	}
	if c.MeshSizes != nil {
		table.Columns[1] = "h"
	}
	if c.Weak != nil {
		table.Columns = append(table.Columns, "weak error", "weak order")
	}
	for _, rates := range c.All() {
		rates.addRows(&table)
	}
	if len(c.Compared) == 0 {
		table.Columns = table.Columns[1:]
		table.Rows = lists.Map(table.Rows, func(row []any) []any { return row[1:] })
	}
	return table
}

func (c *Convergence) tableTitle() string {
	reference := c.Scheme
	if given := c.Study.Settings.Reference; given != nil {
		reference = study.NameOf(given)
	}
	step := stepCell(c.Study.Settings.ReferenceStep)
	switch {
	case c.MeshSizes != nil:
		return fmt.Sprintf("Errors against %s on a mesh %d times finer than the finest, "+
			"with 95 %% intervals", reference, 1<<study.ReferenceRefinements)
	case c.Exact:
		return fmt.Sprintf("Exact errors against %s at step %s", reference, step)
	}
	return fmt.Sprintf("Errors against %s at step %s, with 95 %% intervals", reference, step)
}

func (r Rates) addRows(table *Table) {
	columns := []Rate{r.U, r.GradU, r.V}
	if r.Weak != nil {
		columns = append(columns, *r.Weak)
	}
	sizes := r.Steps
	if r.MeshSizes != nil {
		sizes = r.MeshSizes
	}
	for level, size := range sizes {
		row := []any{r.Scheme, stepCell(size)}
		for _, rate := range columns {
			var order any
			if level > 0 {
				order = rate.Local[level-1]
			}
			row = append(row, rate.Errors[level], order)
		}
		table.Add(row...)
	}
	fit := []any{r.Scheme, "fit"}
	for _, rate := range columns {
		fit = append(fit, nil, rate.Order)
	}
	table.Add(fit...)
}

func (c *Convergence) String() string { return c.report(c.Table()) }

// Table lists the error of u beside its cost, for each scheme and step.
func (w *Work) Table() Table {
	table := w.titled("Work against precision")
	table.Columns = []string{"scheme", "step", "error u", "seconds a sample"}
	for i, rates := range w.All() {
		for level, step := range rates.Steps {
			table.Add(rates.Scheme, stepCell(step), rates.U.Errors[level], w.Seconds[i][level])
		}
	}
	return table
}

func (w *Work) String() string { return w.report(w.Table()) }

// stepCell prints as a power of two where it is one, and is saved as a number.
type stepCell float64

func (s stepCell) String() string { return analysis.FormatStep(float64(s)) }
