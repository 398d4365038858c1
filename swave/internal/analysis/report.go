// Package analysis turns the sums of a study into estimates, fitted orders and notes.
// It knows nothing of files or workers.
//
// [Of] reads an outcome's sums by name and returns a [Report]: a [Record] of how far to trust it,
// and a [Trace] over time or the [Convergence] of some schemes. A [Climb] does the same for an
// [Expectation]. The files notes_*.go each look for one way of drawing a wrong conclusion.
//
// The results of package swave are views of a report, filled by the names of their fields, and
// they document those. Tables, figures and exports walk [Trace.Series] and [NormsOf]. The tags are
// keys of stored results, for good.
package analysis

import (
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Report is a result with the study that it answers, whose defaults are filled in.
type Report struct {
	Study study.Study
	Content
}

// Content is the plain data of a report. One of the kinds of result is set.
type Content struct {
	Record
	Trace       *Trace       `json:"trace"`
	Convergence *Convergence `json:"convergence"`
	Expectation *Expectation `json:"expectation"`
}

// Record says how far to trust a result.
type Record struct {
	// Version and Kernels are left to whoever knows where the samples came from.
	Version  string    `json:"version"`
	Kernels  string    `json:"kernels"`
	Samples  int       `json:"samples"`
	Exact    bool      `json:"exact"`
	Partial  bool      `json:"partial"`
	Notes    note.List `json:"notes"`
	Failures []Failure `json:"failures"`
}

// Note warns of a wrong conclusion.
type Note = note.Note

// Failure counts the samples that turned non-finite in one run.
type Failure struct {
	Run string `json:"run"`
	engine.Failures
}

// Of analyses an outcome.
func Of(o *engine.Outcome) *Report {
	r := &Report{Study: o.Study.Recorded()}
	r.Samples = o.Samples
	r.Exact = o.Study.IsExact()
	if r.Exact {
		r.Study.Samples = 0
	}
	r.Partial = r.Samples < r.Study.Samples
	r.Notes = IdleNotes(o.Study)
	r.noteProblem(o)
	r.listFailures(o)
	switch {
	case o.Study.Kind == study.Path:
		r.Trace = r.pathOf(o)
	case o.Study.MeasuresErrors():
		r.Convergence = r.convergenceOf(o)
	default:
		r.Trace = r.energyOf(o)
	}
	return r
}

func (r *Record) listFailures(o *engine.Outcome) {
	for _, run := range o.Runs {
		if run.Failures.Count > 0 {
			name := study.NameOf(run.Scheme) + ", step " + FormatStep(run.Step)
			r.Failures = append(r.Failures, Failure{name, run.Failures})
		}
	}
}

// AddNote adds a note, unless the record has it.
func (r *Record) AddNote(kind, format string, args ...any) {
	r.Notes.AddNote(kind, format, args...)
}

// IdleNotes names the settings that have no effect on a study.
func IdleNotes(s study.Study) (notes note.List) {
	for _, idle := range s.IdleSettings() {
		notes.AddNote("no-effect", "%s had no effect: %s.", idle.Name, idle.Reason)
	}
	return notes
}
