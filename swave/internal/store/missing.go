package store

import (
	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/resultfile"
)

// MissingShards lists those of count shards that the study's folder does not hold in full.
func MissingShards(s study.Study, count int) ([]int, error) {
	missing, err := missingOfPrepared(s, count)
	if memory.IsShortage(err) {
		return missingOfLargeStudy(s, count)
	}
	return missing, err
}

func missingOfPrepared(s study.Study, count int) ([]int, error) {
	if s.Kind == study.Expectation {
		r := &rounds{index: noShard, count: count, onlyReads: true}
		_, err := r.replay(s)
		return r.missingShards(), err
	}
	sim, folder, err := openFolder(s, count)
	if err != nil {
		return nil, err
	}
	return folder.Missing(sim.Study.Samples, count), nil
}

// missingOfLargeStudy does without the study's mesh. This may be a cluster's login node, which has
// less memory than the nodes that will run the shards.
func missingOfLargeStudy(s study.Study, count int) ([]int, error) {
	if size, known := s.Mesh.Size(); known {
		// The sketch finds the faults in formulas.
		if _, err := s.Sketch(size); err != nil && !memory.IsShortage(err) {
			return nil, err
		}
	}
	samples := s.SamplesIf(true)
	if s.Kind == study.Expectation {
		samples = 0
	}
	folder, err := openUnprepared(s, samples, count)
	if err != nil || s.Kind == study.Expectation && hasResultOf(s) {
		return nil, err
	}
	return folder.Missing(samples, count), nil
}

func hasResultOf(expectation study.Study) bool {
	report, err := resultfile.Read(expectation.Out)
	return err == nil && report.Study.MaxWork == expectation.MaxWork
}
