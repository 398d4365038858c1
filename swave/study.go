package swave

import (
	"errors"
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/base/home"
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/resultfile"
	"github.com/stochwave/stochwave/swave/internal/store"
)

// Study is one call of a helper, as a value. It is what a study file holds and a result records.
type Study struct {
	// Kind is "path" for RunScheme, "energy" for EnergyTrace, "convergence" for ConvergenceStudy,
	// "expectation" for Expectation, "exact-energy" for ExactEnergy or
	// "exact-convergence" for ExactConvergence.
	Kind     string
	Problem  Problem
	Scheme   Scheme
	Settings Settings
}

// Result is what a helper returns, such as a *Path, an *Energy or a *Convergence.
type Result interface {
	fmt.Stringer
	// Table returns the result's numbers.
	Table() Table
	// About returns the result's record.
	About() *Record

	isResult()
}

// Run calls the helper that Kind names, and returns its result and error. It refuses any other
// kind. With Settings.Out it resumes from that folder and stores the result there, unless
// another run is using it; otherwise it uses the cache.
func (s Study) Run() (result Result, err error) {
	err = guard(func() error {
		spec := s.spec()
		unlock, err := store.Lock(spec, 0, 1)
		if err != nil {
			return err
		}
		defer unlock()
		report, err := thisBuild.Run(spec)
		if report == nil {
			return err
		}
		result = resultOf(report)
		return errors.Join(finish(result, s.Settings.Out), err)
	})
	return result, err
}

// RunShard computes share index, counted from 0, of count shares of the samples, and keeps it in
// the folder Settings.Out. It resumes from what is there, and Merge joins the shares. It refuses a
// study with Go code or without samples, a folder that holds another study, and a share that is
// already running.
//
// An expectation may take several rounds: run its shards until MissingShards lists none.
func (s Study) RunShard(index, count int) error {
	return guard(func() error { return thisBuild.RunShard(s.spec(), index, count) })
}

// MissingShards lists those of count shards that the folder Settings.Out does not hold in full.
// It computes no sample, and refuses what RunShard would, except a study that is only too large
// for this machine's memory.
func (s Study) MissingShards(count int) (missing []int, err error) {
	err = guard(func() error {
		missing, err = store.MissingShards(s.spec(), count)
		return err
	})
	return missing, err
}

// Merge joins the shards in a folder to the result of a single run, bit for bit, and stores that
// there for Load. Its error names each shard that is missing, unfinished, damaged or foreign.
func Merge(folder string) (result Result, err error) {
	folder = home.Expand(folder)
	err = guard(func() error {
		report, err := thisBuild.Merge(folder)
		if report == nil {
			return err
		}
		result = resultOf(report)
		if err != nil {
			return err
		}
		return finish(result, folder)
	})
	return result, err
}

// guard runs the work of a study, and words a panic or an interrupt for users.
func guard(work func() error) error {
	progress.BeforeStudy()
	return progress.InPlainWords(fault.Guard(work))
}

// finish stores the result of a run that came to its end, if there is a folder, and returns the
// error that goes with it.
func finish(result Result, folder string) error {
	if folder == "" || result.About().Partial {
		return result.About().Err()
	}
	isWhole := result.About().Incomplete == ""
	err := resultfile.Save(home.Expand(folder), result, isWhole)
	return errors.Join(err, result.About().Err())
}

func runAs[R Result](kind string, problem Problem, scheme Scheme, settings Settings) (R, error) {
	result, err := Study{kind, problem, scheme, settings}.Run()
	typed, _ := result.(R)
	return typed, err
}

// resultOf returns the view of a report that fits its kind of study.
func resultOf(r *analysis.Report) Result {
	record := recordOf(r)
	switch {
	case r.Study.Kind == study.Path:
		return mirror.Of[*Path](record, r.Trace)
	case r.Trace != nil:
		return mirror.Of[*Energy](record, r.Trace)
	case r.Expectation != nil:
		return mirror.Of[*Multilevel](record, r.Expectation)
	case r.Convergence.Seconds != nil:
		return mirror.Of[*Work](record, r.Convergence)
	}
	return mirror.Of[*Convergence](record, r.Convergence)
}

func (s Study) spec() study.Study {
	t := s.Settings
	t.Out = home.Expand(t.Out)
	return study.Study{
		Kind: s.Kind, Title: s.Problem.Title, Problem: s.Problem.spec(),
		Scheme: s.Scheme, Reference: t.Reference, Compare: t.Compare,
		Settings: mirror.Of[study.Settings](t), Options: mirror.Of[study.Options](t),
	}
}

func studyOf(s study.Study) Study {
	return Study{s.Kind, problemOf(s.Title, s.Problem), s.Scheme, mirror.Of[Settings](s)}
}
