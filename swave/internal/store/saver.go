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

// fill computes the samples that a shard lacks. It saves the shard every so many seconds, and
// spends at most a twentieth of the time on that. An error beside a shard leaves its sum usable.
func (b Build) fill(
	sim *engine.Simulation, folder *checkpoint.Folder, shard *checkpoint.Shard,
) (*checkpoint.Shard, error) {
	seconds, err := strconv.ParseFloat(cmp.Or(os.Getenv("SWAVE_CHECKPOINT_SECONDS"), "2"), 64)
	if err != nil {
		return nil, errors.New("SWAVE_CHECKPOINT_SECONDS is no number; " +
			"set it to the seconds between checkpoints")
	}
	var saved time.Time
	var cost time.Duration
	save := func() error {
		start := time.Now()
		err := folder.Save(shard)
		saved = time.Now()
		cost = saved.Sub(start)
		return err
	}
	// Saving first finds a folder that cannot be written before any work is done.
	if err := save(); err != nil || shard.Complete() {
		return shard, err
	}
	// A result for fewer samples must not pass for this run's. Its checkpoints stay.
	if err := resultfile.SetAside(sim.Study.Out); err != nil {
		return nil, err
	}
	shard.AddBuilds(b.String())
	err = sim.Extend(&shard.Sum, shard.End, func() error {
		if since := time.Since(saved); since.Seconds() < seconds || since < 20*cost {
			return nil
		}
		return save()
	})
	return shard, cmp.Or(save(), err)
}
