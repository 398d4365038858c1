package store

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/compute"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// This file holds all that earlier releases did wrong, as their samples of such a problem must not
// be mixed with new ones. It makes no nodes in a simulation's graphs: their age orders operations.

const (
	firstRelease  = "0.1.0"
	secondRelease = "0.2.0"
)

var releases = []string{firstRelease, secondRelease}

// mistake says that all releases up to through gave some problems other values, beyond rounding.
// The reason completes the sentence "Release 0.1.0 …".
type mistake[T any] struct {
	through, reason string
	concerns        func(T) bool
}

var mistakesInFormulas = []mistake[*system.Variables]{
	{firstRelease, "let rounding decide a floor, ceil, mod or comparison",
		func(m *system.Variables) bool { return m.Graph.Log.UndidRounding }},
	{firstRelease, `read the bars of an absolute value as "or"`,
		func(m *system.Variables) bool { return m.Graph.Log.LookedAhead }},
	{firstRelease, "took a library's constant for a parameter",
		func(m *system.Variables) bool { return m.Graph.Log.PassedParameter }},
	{firstRelease, "lost the value of a formula where a part of it overflowed or had none",
		func(m *system.Variables) bool {
			needsRepair := func(f *expr.Node) bool { return expr.NeedsRepair(f, m.Range) }
			return slices.ContainsFunc(m.Graph.Log.Formulas, needsRepair)
		}},
	{firstRelease, "dropped a whole derivative where a part of it met 0·∞",
		func(m *system.Variables) bool {
			return slices.ContainsFunc(m.Graph.Log.Limits, func(d expr.Differentiation) bool {
				// That release took first derivatives only.
				return len(d.By) == 1 && expr.MayHaveLimit(d.Of, d.By[0])
			})
		}},
	{secondRelease, "let the rounding of a coordinate decide a comparison",
		func(m *system.Variables) bool { return m.Graph.Log.TiedPlaces }},
	{secondRelease, "let an unbounded derivative grow beside its pole",
		func(m *system.Variables) bool { return m.Graph.Log.CutOff }},
}

// prepared is a study's simulation. For an expectation that is its level 0, and levels is set.
type prepared struct {
	*engine.Simulation
	levels *compute.Hierarchy
}

var mistakesInStudies = []mistake[prepared]{
	{firstRelease, "interpolated modes that the mesh cannot resolve",
		func(p prepared) bool { return p.Class.Projected > 0 }},
	{firstRelease, "lost variances and reported blow-ups for solutions of this size",
		func(p prepared) bool {
			size := p.Runs[0].System.Sizes.Both()
			return size < 1e-55 || size > 1e50
		}},
	{secondRelease, "left a part of the curved domain's error out of the bias",
		func(p prepared) bool {
			m := p.Runs[0].System
			return p.Study.RefineMesh &&
				(p.Study.Mesh.IsDisc() || m.Mesh.IsEllipsoid() && m.HasRoughNoise())
		}},
	{secondRelease, "started from steps that miss a feature in time",
		func(p prepared) bool { return p.levels != nil && p.levels.Shortened }},
}

// reasonsAgainst lists those of the mistakes that a release made in any of these cases.
func reasonsAgainst[T any](release string, mistakes []mistake[T], cases ...T) (reasons []string) {
	fromThen := releases[slices.Index(releases, release):]
	for _, m := range mistakes {
		if slices.Contains(fromThen, m.through) && slices.ContainsFunc(cases, m.concerns) {
			reasons = append(reasons, m.reason)
		}
	}
	return reasons
}

// faults says what the oldest of some builds did wrong, as in "release 0.1.0, which …". It returns
// "" if nothing, and does no work if none is of an earlier release.
func (p prepared) faults(builds []string) (_ string, err error) {
	oldest := slices.IndexFunc(releases, func(release string) bool {
		isOfRelease := func(build string) bool { return strings.HasPrefix(build, release+" ") }
		return slices.ContainsFunc(builds, isOfRelease)
	})
	if oldest < 0 {
		return "", nil
	}
	if p.levels != nil {
		if p.Simulation, err = p.levels.Prepare(study.Term{}, 1); err != nil {
			return "", err
		}
	}
	formulas, err := formulasOfMesh(p.Study)
	for _, run := range p.Runs {
		formulas = append(formulas, run.System.Variables)
	}
	release := releases[oldest]
	reasons := slices.Concat(reasonsAgainst(release, mistakesInStudies, p),
		reasonsAgainst(release, mistakesInFormulas, formulas...))
	if len(reasons) == 0 {
		return "", err
	}
	slices.Sort(reasons)
	return "release " + release + ", which " + strings.Join(reasons, ", and "), err
}

// formulasOfMesh builds the mesh again, for the conditions that cut it and fix its facets.
func formulasOfMesh(s study.Study) (formulas []*system.Variables, err error) {
	s.Problem = s.Watched(func(m *system.Variables) { formulas = append(formulas, m) })
	grid, err := s.BuildMesh()
	if err == nil {
		err = s.KeepFixed(grid)
	}
	return formulas, err
}

// refuseWrongSamples keeps a run from adding to those of builds that got its study wrong.
func (p prepared) refuseWrongSamples(folder string, builds []string) error {
	faults, err := p.faults(builds)
	if faults == "" {
		return err
	}
	return fmt.Errorf("%s holds samples of %s. "+
		"They cannot be mixed with right ones; choose another folder", folder, faults)
}

// noteWrongSamples warns if a report comes from builds that got its study wrong.
func (p prepared) noteWrongSamples(report *analysis.Report, builds []string) error {
	faults, err := p.faults(builds)
	if faults != "" {
		// The first release projected no modes.
		report.Notes = slices.DeleteFunc(report.Notes, func(n analysis.Note) bool {
			return n.Kind == "unresolved-modes" && strings.Contains(faults, firstRelease)
		})
		report.AddNote("corrected", "These samples come from %s. "+
			"Do not rely on them; run the study again in a new folder.", faults)
	}
	return err
}
