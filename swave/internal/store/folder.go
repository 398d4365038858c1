package store

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/compute"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/resultfile"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
	"github.com/stochwave/stochwave/swave/internal/store/checkpoint"
)

var errNoFolder = errors.New("shards need a folder; give one with --out, or as Settings.Out")

func (b Build) runInFolder(s study.Study) (*analysis.Report, error) {
	if s.Kind == study.Expectation {
		return b.runExpectation(s)
	}
	if !s.IsSampled() {
		// It has no checkpoints, but must not overwrite another study's work.
		if _, err := openUnprepared(s, 0, 1); err != nil {
			return nil, err
		}
		return b.runWhole(s)
	}
	sim, shard, err := b.runShard(s, 0, 1)
	if shard == nil {
		return nil, err
	}
	outcome, err := sim.OutcomeAfter(&shard.Sum, err)
	if outcome == nil {
		return nil, err
	}
	report, failure := b.reportOfBuilds(sim, outcome, shard.Builds)
	return report, cmp.Or(failure, err)
}

// prepareShared returns the simulation of a study whose samples are to be kept in files.
func prepareShared(s study.Study) (*engine.Simulation, error) {
	if err := studyfile.CheckStorable(s); err != nil {
		return nil, err
	}
	if !s.IsSampled() {
		return nil, fmt.Errorf("a study of kind %q has no samples to share out; "+
			"run it whole", s.Kind)
	}
	return compute.Prepare(s.Frozen())
}

// openFolder refuses a folder that holds anything which count shards of the study cannot go on
// from.
func openFolder(s study.Study, count int) (*engine.Simulation, *checkpoint.Folder, error) {
	if s.Out == "" {
		return nil, nil, errNoFolder
	}
	sim, err := prepareShared(s)
	if err != nil {
		return nil, nil, err
	}
	folder, err := openUnprepared(s, sim.Study.Samples, count)
	if err != nil {
		return nil, nil, err
	}
	return sim, folder, prepared{Simulation: sim}.refuseWrongSamples(s.Out, folder.Builds())
}

// openUnprepared is openFolder for a caller who has no simulation of the study.
func openUnprepared(s study.Study, samples, count int) (*checkpoint.Folder, error) {
	if err := studyfile.CheckStorable(s); err != nil {
		return nil, err
	}
	folder, err := checkpoint.Open(s.Out)
	if err != nil {
		return nil, err
	}
	if err := folder.Admit(isSame(s), samples, count); err != nil {
		return nil, err
	}
	return folder, checkStoredResult(s, s.Out, !folder.IsEmpty())
}

// checkStoredResult refuses a folder whose result is another study's.
// One that cannot be read may be replaced only if the folder has the study's checkpoints.
func checkStoredResult(s study.Study, folder string, hasCheckpoints bool) error {
	stored, err := resultfile.StudyIn(folder)
	if errors.Is(err, os.ErrNotExist) || err != nil && hasCheckpoints {
		return nil
	}
	if err != nil || !isSame(s)(stored) {
		return fmt.Errorf("%s holds the result of another study; "+
			"choose another folder, or remove it", folder)
	}
	return nil
}

// reportOfBuilds analyses an outcome whose samples these builds computed.
func (b Build) reportOfBuilds(
	sim *engine.Simulation, outcome *engine.Outcome, builds []string,
) (*analysis.Report, error) {
	report := b.Report(outcome)
	err := prepared{Simulation: sim}.noteWrongSamples(report, builds)
	return withBuilds(report, builds), err
}

// withBuilds makes a report name the builds that its samples come from.
func withBuilds(report *analysis.Report, builds []string) *analysis.Report {
	if len(builds) != 1 {
		report.AddNote("mixed-builds", "The samples come from several builds (%s), so the last "+
			"digits may differ from those of a single run.", strings.Join(builds, ", "))
		return report
	}
	version, rest, _ := strings.Cut(builds[0], " ")
	report.Version = version
	report.Kernels, _, _ = strings.Cut(rest, " ")
	return report
}
