package swave

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/files/resultfile"
)

// ErrNotFinite marks the error of a run in which samples blew up or left a formula's domain.
var ErrNotFinite = errors.New("samples turned non-finite")

// ErrNotMet marks the error of an Expectation that cannot meet its tolerance.
var ErrNotMet = errors.New("the tolerance is not met")

// Record says how a result came about, and how far to trust it.
type Record struct {
	// Format is the version of the JSON keys.
	Format  int    `json:"format"`
	Version string `json:"version"`
	// Kernels is "avx2", "neon" or "portable"; they agree to rounding.
	Kernels string `json:"kernels"`
	// Study holds the problem, the scheme and the seed. Its Run computes the result again.
	Study Study `json:"study"`
	// Samples counts the paths behind the numbers.
	Samples int `json:"samples"`
	// Exact says that the numbers come from exact moments, and not from samples.
	Exact bool `json:"exact,omitempty"`
	// Partial says that the run was interrupted before all samples were done.
	Partial bool `json:"partial"`
	// Incomplete says why the result is not whole: it was interrupted, samples failed, or it missed
	// its tolerance. It is empty for a whole result.
	Incomplete string    `json:"incomplete,omitempty"`
	Notes      []Note    `json:"notes,omitempty"`
	Failures   []Failure `json:"failures,omitempty"`
}

// Note warns of a wrong conclusion.
type Note struct {
	// Kind is a fixed word for programs, such as "heavy-tail". The manual lists them.
	Kind string `json:"kind"`
	Text string `json:"text"`
}

// Failure counts the samples that turned non-finite in one run of a scheme.
type Failure struct {
	// Run names the scheme and its step.
	Run string `json:"run"`
	// Count is the number of failed samples. BlewUp of them grew without bound, and the rest left
	// a formula's domain.
	Count  int `json:"count"`
	BlewUp int `json:"blew_up"`
	// Earliest and Latest are the times of the first and the last failure.
	Earliest float64 `json:"earliest"`
	Latest   float64 `json:"latest"`
	// First lists up to 100 of them. Settings.Sample replays one.
	First []FailedSample `json:"first"`
}

// FailedSample is one sample that turned non-finite.
type FailedSample struct {
	Sample int     `json:"sample"`
	Time   float64 `json:"time"`
	Cause  string  `json:"cause"`
}

func recordOf(r *analysis.Report) Record {
	shortfall := r.Shortfall()
	partial.Returned.Keep(shortfall)
	return Record{
		Format: resultfile.Format, Version: r.Version, Kernels: r.Kernels, Study: studyOf(r.Study),
		Samples: r.Samples, Exact: r.Exact, Partial: r.Partial, Incomplete: shortfall,
		Notes: mirror.Of[[]Note](r.Notes), Failures: mirror.Of[[]Failure](r.Failures),
	}
}

// About returns the record itself, for the Result interface.
func (r *Record) About() *Record { return r }

func (*Record) isResult() {}

// Err returns the error that a helper returns beside this result, and nil for a complete one.
// It wraps ErrNotFinite if samples failed, ErrNotMet if a tolerance was missed, and
// context.Canceled if the result is partial.
func (r *Record) Err() error {
	var faults []error
	if len(r.Failures) > 0 {
		lines := lists.Map(r.Failures, func(f Failure) string { return f.describe(r.Samples) })
		faults = append(faults, fmt.Errorf(
			"%w, and the result holds only what they did not touch:\n%s",
			ErrNotFinite, strings.Join(lines, "\n")))
	}
	for _, n := range r.Notes {
		switch {
		case n.Kind == analysis.NotMet:
			faults = append(faults, fmt.Errorf("%w. %s", ErrNotMet, n.Text))
		case n.Kind == "unstable" && len(r.Failures) > 0:
			faults = append(faults, errors.New(n.Text))
		}
	}
	if r.Partial {
		faults = append(faults, fmt.Errorf("the result is partial, with %s: %w",
			analysis.Finished(r.Samples, r.Study.Settings.Samples), context.Canceled))
	}
	return progress.InPlainWords(errors.Join(faults...))
}

func (f Failure) describe(samples int) string {
	when := fmt.Sprintf("between t = %.4g and %.4g", f.Earliest, f.Latest)
	if f.Earliest == f.Latest {
		when = fmt.Sprintf("at t = %.4g", f.Earliest)
	}
	text := fmt.Sprintf("%s: %d of %d samples failed %s.", f.Run, f.Count, samples, when)
	for _, sample := range f.First[:min(len(f.First), 2)] {
		text += fmt.Sprintf("\n  sample %d at t = %.4g: %s",
			sample.Sample, sample.Time, sample.Cause)
	}
	if f.BlewUp > 0 {
		text += "\n  If a smaller step does not delay the blow-up, the equation itself blows up: " +
			"shorten T, or tame F and sigma."
	}
	if f.BlewUp < f.Count && !f.isOfIterations() {
		text += "\n  Keep the formula inside its domain, as sqrt(abs(u)) or log(max(u, 1e-9)) do."
	}
	return text
}

// isOfIterations reports whether the listed failures other than blow-ups are all those of a
// fixed-point iteration, whose cause names its own remedy.
func (f Failure) isOfIterations() bool {
	iterations := 0
	for _, sample := range f.First {
		if strings.Contains(sample.Cause, "fixed-point iteration") {
			iterations++
		} else if !strings.Contains(sample.Cause, "blew up") {
			return false
		}
	}
	return iterations > 0
}

// Summary describes the study in two lines: the equation's data with all parameters and the laws
// of random variables, and then the scheme, the step, the samples and the release. It heads printed
// results and figures.
func (r *Record) Summary() string { return mirror.Of[analysis.Record](r).Summary(r.Study.spec()) }

// titled returns an empty table whose title ends in the problem's parameters, and starts with a
// mark if the result is not whole.
func (r *Record) titled(title string) Table {
	p := r.Study.Problem
	title = partial.Titled(r.Incomplete, title)
	return Table{Title: analysis.WithParameters(title, analysis.Parameters(p.Parameters, p.Random))}
}

// overTime returns a table with a row for each time and a column for each series of a result.
func (r *Record) overTime(title string, result Result, cell func(analysis.Series, int) any) Table {
	trace := analysis.TraceOf(result)
	table := r.titled(title)
	table.Columns = []string{"t"}
	for _, t := range trace.Time {
		table.Add(t)
	}
	for _, series := range trace.Series() {
		table.Columns = append(table.Columns, series.Name)
		for i := range table.Rows {
			table.Rows[i] = append(table.Rows[i], cell(series, i))
		}
	}
	return table
}

// report prints a result.
func (r *Record) report(table Table) string {
	text := r.Summary() + "\n\n" + table.String()
	if title := r.Study.Problem.Title; title != "" {
		text = title + "\n" + text
	}
	for _, note := range r.Notes {
		text += "\nNote: " + note.Text
	}
	return strings.TrimRight(text, "\n")
}
