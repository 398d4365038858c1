package checkpoint

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Resume returns the stored state of the shard that fresh describes,
// or else fresh with its range of samples.
func (f *Folder) Resume(fresh Shard) (*Shard, error) {
	s, err := f.stored(fresh)
	if err != nil {
		return nil, err
	}
	if s == nil {
		s = f.begin(fresh)
	}
	f.RemoveUnfinished(s)
	return s, nil
}

// Part returns the stored state of a shard of a term, or else fresh with its share of the samples
// from first on.
func (f *Folder) Part(fresh Shard, first int) (*Shard, error) {
	fresh.takeShareFrom(first)
	s, err := f.stored(fresh)
	if s == nil || s.Sum.First != fresh.Sum.First || s.End != fresh.End {
		return &fresh, err
	}
	return s, nil
}

// stored returns the state of the shard that fresh describes, or nil if there is no sound one.
func (f *Folder) stored(fresh Shard) (*Shard, error) {
	s, err := f.read(fresh.name(), Whole)
	isAbsent := errors.Is(err, fs.ErrNotExist)
	isMisnamed := err == nil && s.name() != fresh.name()
	switch {
	case isAbsent || isMisnamed || errors.Is(err, ErrDamaged):
		return nil, nil
	case err == nil && s.Layout != fresh.Layout:
		return nil, fmt.Errorf("%s does not have the shape of this study's sums; remove it", s.file)
	}
	return s, err
}

// RemoveUnfinished removes what killed writers of a shard left.
// That only wastes space, so errors do not matter.
func (f *Folder) RemoveUnfinished(s *Shard) {
	entries, _ := os.ReadDir(f.path)
	for _, entry := range entries {
		name := entry.Name()
		if strings.HasPrefix(name, s.name()) && strings.HasSuffix(name, atomicfile.Unfinished) {
			_ = os.Remove(filepath.Join(f.path, name))
		}
	}
}

// begin gives a shard its share of the samples that no earlier round has.
// The first shard also takes over the sum of those that one has.
func (f *Folder) begin(s Shard) *Shard {
	depth := Verified
	if s.Index == 0 {
		depth = Whole
	}
	earlier := f.bestEarlierRound(s.Samples, s.Layout, depth)
	s.takeShareFrom(earlier.End)
	if s.Index == 0 {
		s.Sum = earlier.Sum
		s.Builds = earlier.Builds
	}
	return &s
}

// takeShareFrom gives an empty shard its share of the samples from first on.
func (s *Shard) takeShareFrom(first int) {
	batches := (s.Samples - first + lanes.Width - 1) / lanes.Width
	firstSample := func(index int) int {
		return min(s.Samples, first+lanes.Width*(batches*index/s.Count))
	}
	s.Format = s.earliestFormat()
	s.Sum.First = firstSample(s.Index)
	s.End = firstSample(s.Index + 1)
}

// bestEarlierRound returns the most full batches that a round for fewer samples has:
// a complete round, or any without shards. Its End is the end of those batches.
func (f *Folder) bestEarlierRound(samples int, layout montecarlo.Layout, depth Depth) *Shard {
	best := &Shard{}
	for _, s := range f.shards {
		if s.Samples >= samples || s.Index != 0 || s.Layout != layout {
			continue
		}
		end := s.Samples
		if s.Count == 1 {
			end = s.Sum.End()
		}
		end -= end % lanes.Width
		if end <= best.End {
			continue
		}
		earlier, err := f.read(s.file, depth)
		if s.Count > 1 {
			earlier, err = f.join(roundOf(f.shards, s.Samples), depth)
		}
		if err != nil {
			continue
		}
		best = earlier
		best.Sum.DropUnfilled()
		best.End = end
		if depth == Whole {
			best.End = best.Sum.End()
		}
	}
	return best
}
