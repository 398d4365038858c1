package store

import (
	"cmp"
	"errors"
	"os"
	"strconv"
	"time"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/files/resultfile"
	"github.com/stochwave/stochwave/swave/internal/store/checkpoint"
)

// fill computes the samples that a shard lacks, and keeps its file up to date.
func (b Build) fill(
	sim *engine.Simulation, folder *checkpoint.Folder, shard *checkpoint.Shard,
) (*checkpoint.Shard, error) {
	seconds, err := strconv.ParseFloat(cmp.Or(os.Getenv("SWAVE_CHECKPOINT_SECONDS"), "2"), 64)
	if err != nil {
		return nil, errors.New("SWAVE_CHECKPOINT_SECONDS is no number; " +
			"set it to the seconds between checkpoints")
	}
	keeper := &saver{folder: folder, shard: shard, seconds: seconds}
	// Saving first finds a folder that cannot be written before any work is done.
	if err := keeper.save(); err != nil || shard.Complete() {
		return shard, err
	}
	// A result for fewer samples must not pass for this run's. Its checkpoints stay.
	if err := resultfile.SetAside(sim.Study.Out); err != nil {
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
