package store

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
	"github.com/stochwave/stochwave/swave/internal/store/checkpoint"
)

// RunShard computes one of count shares of the samples in the study's folder.
func (b Build) RunShard(s study.Study, index, count int) error {
	if index < 0 || index >= count {
		return fmt.Errorf("there is no shard %d of %d; count from 0 to one less than their number",
			index, count)
	}
	unlock, err := Lock(s, index, count)
	if err != nil {
		return err
	}
	defer unlock()
	if s.Kind == study.Expectation {
		_, err = (&rounds{build: b, index: index, count: count}).replay(s)
	} else {
		_, _, err = b.runShard(s, index, count)
	}
	if engine.IsInterrupt(err) {
		return fmt.Errorf("the shard was stopped; run it again to go on: %w", err)
	}
	return err
}

// Merge joins the shards in a folder. The caller saves the result.
func (b Build) Merge(path string) (*analysis.Report, error) {
	folder, err := checkpoint.Open(path)
	if err != nil {
		return nil, err
	}
	if studies := folder.StudiesOfTerms(); studies != nil {
		return b.mergeExpectation(path, studies)
	}
	all, err := folder.Merge(IdentityOfJSON)
	if err != nil {
		return nil, err
	}
	s, err := studyfile.FromJSON(all.Study)
	if err != nil {
		return nil, err
	}
	s.Samples = all.Samples
	sim, err := prepareShared(s)
	if err != nil {
		return nil, err
	}
	if sim.Layout() != all.Layout {
		return nil, errors.New("the shards do not have the shape of their study's sums; " +
			"run them again in a new folder")
	}
	report, err := b.reportOfBuilds(sim, sim.Outcome(&all.Sum), all.Builds)
	return report, cmp.Or(err, checkStoredResult(s, path, true))
}

func (b Build) runShard(
	s study.Study, index, count int,
) (*engine.Simulation, *checkpoint.Shard, error) {
	sim, folder, err := openFolder(s, count)
	if err != nil {
		return nil, nil, err
	}
	shard, err := folder.Resume(checkpoint.Shard{
		Study: identityOf(sim.Study), Samples: sim.Study.Samples, Layout: sim.Layout(),
		Index: index, Count: count,
	})
	if err == nil {
		shard, err = b.fill(sim, folder, shard)
	}
	return sim, shard, err
}
