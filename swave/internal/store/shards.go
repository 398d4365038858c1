package store

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strconv"
	"time"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/resultfile"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
	"github.com/stochwave/stochwave/swave/internal/store/checkpoint"
)

// RunShard computes one of count shares of the samples in the study's folder.
func (b Build) RunShard(s study.Study, index, count int) error {
	if index < 0 || index >= count {
		return fmt.Errorf("there is no shard %d of %d; count from 0 to one less than their number",
			index, count)
	}
	sim, folder, err := openFolder(s, count)
	if err == nil {
		_, err = b.runShard(sim, folder, index, count)
	}
	if engine.IsInterrupt(err) {
		return fmt.Errorf("the shard was stopped; run it again to go on: %w", err)
	}
	return err
}

// MissingShards lists those of count shards that the study's folder does not hold in full.
func MissingShards(s study.Study, count int) ([]int, error) {
	sim, folder, err := openFolder(s, count)
	if err != nil {
		return nil, err
	}
	return folder.Missing(sim.Study.Samples, count), nil
}

// Merge joins the shards in a folder. The caller saves the result.
func (b Build) Merge(path string) (*analysis.Report, error) {
	folder, err := checkpoint.Open(path)
	if err != nil {
		return nil, err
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
	report := b.reportOfBuilds(sim, sim.Outcome(&all.Sum), all.Builds)
	return report, checkStoredResult(s, path, true)
}

func (b Build) runShard(
	sim *engine.Simulation, folder *checkpoint.Folder, index, count int,
) (*checkpoint.Shard, error) {
	seconds, err := strconv.ParseFloat(cmp.Or(os.Getenv("SWAVE_CHECKPOINT_SECONDS"), "2"), 64)
	if err != nil {
		return nil, errors.New("SWAVE_CHECKPOINT_SECONDS is no number; " +
			"set it to the seconds between checkpoints")
	}
	shard, err := folder.Resume(checkpoint.Shard{
		Study: identityOf(sim.Study), Samples: sim.Study.Samples, Layout: sim.Layout(),
		Index: index, Count: count,
	})
	if err != nil {
		return nil, err
	}
	keeper := &saver{folder: folder, shard: shard, seconds: seconds}
	// Saving first finds a folder that cannot be written before any work is done.
	if err := keeper.save(); err != nil || shard.Complete() {
		return shard, err
	}
	// A result for fewer samples must not pass for this run's. Its checkpoints stay.
	if err := os.RemoveAll(resultfile.In(sim.Study.Out)); err != nil {
		return nil, err
	}
	shard.AddBuilds(b.String())
	err = sim.Extend(&shard.Sum, shard.End, keeper.saveIfDue)
	return shard, cmp.Or(keeper.save(), err)
}

// saver writes a shard every so many seconds, and spends at most a twentieth of the time on that.
type saver struct {
	folder  *checkpoint.Folder
	shard   *checkpoint.Shard
	seconds float64
	saved   time.Time
	cost    time.Duration
}

func (s *saver) save() error {
	start := time.Now()
	err := s.folder.Save(s.shard)
	s.saved = time.Now()
	s.cost = s.saved.Sub(start)
	return err
}

func (s *saver) saveIfDue() error {
	if since := time.Since(s.saved); since.Seconds() < s.seconds || since < 20*s.cost {
		return nil
	}
	return s.save()
}
