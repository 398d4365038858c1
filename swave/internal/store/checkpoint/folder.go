package checkpoint

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

const (
	// MaxShards limits the shards of a run.
	MaxShards = 10_000
	extension = ".checkpoint"
)

// Folder is the checkpoints of one study. Those with the same number of samples form a round.
// A round for more samples takes over what an earlier one finished, and shares out only the rest.
type Folder struct {
	path    string
	shards  []*Shard
	damaged []error
}

// Open reads the headers of a folder's checkpoints. A folder that does not exist has none.
// The sums are read only when needed and one at a time, for together they may not fit in memory.
func Open(path string) (*Folder, error) {
	entries, err := os.ReadDir(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w; name a folder that you may read", err)
	}
	f := &Folder{path: path}
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), extension) || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		shard, err := f.read(entry.Name(), Header)
		if errors.Is(err, ErrDamaged) {
			f.damaged = append(f.damaged, err)
			continue
		}
		if err != nil {
			return nil, err
		}
		// A study may hold a large mesh.
		if len(f.shards) > 0 && bytes.Equal(f.shards[0].Study, shard.Study) {
			shard.Study = f.shards[0].Study
		}
		f.shards = append(f.shards, shard)
	}
	return f, nil
}

func (f *Folder) read(name string, depth Depth) (*Shard, error) {
	file, err := os.Open(filepath.Join(f.path, name))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	shard, err := Decode(file, info.Size(), depth)
	if errors.Is(err, ErrDamaged) {
		return nil, fmt.Errorf("%s %w; remove it, and run that shard again", name, err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	shard.file = name
	return shard, nil
}

// IsEmpty reports whether the folder has no checkpoints.
func (f *Folder) IsEmpty() bool { return len(f.shards) == 0 }

// Builds lists those that have added to any of the folder's sums.
func (f *Folder) Builds() []string {
	var all Shard
	for _, s := range f.shards {
		all.AddBuilds(s.Builds...)
	}
	return all.Builds
}

func (f *Folder) round(samples int) []*Shard {
	return slices.DeleteFunc(slices.Clone(f.shards), func(s *Shard) bool { return s.Samples != samples })
}

// Admit refuses a study that the folder's checkpoints do not belong to. same tells whether a stored study is that study.
func (f *Folder) Admit(same func(study []byte) bool, samples, count int) error {
	if count < 1 || count > MaxShards {
		return fmt.Errorf("the run has %d shards; give between 1 and %d", count, MaxShards)
	}
	for _, s := range f.shards {
		if !same(s.Study) {
			return fmt.Errorf("%s belongs to another study, and only samples may change; choose another folder", filepath.Join(f.path, s.file))
		}
		if s.Samples == samples && s.Count != count {
			return fmt.Errorf("%s is one of %d shards, and now %d are asked for; keep the number, or choose another folder", filepath.Join(f.path, s.file), s.Count, count)
		}
	}
	return nil
}

// Missing lists the shards of a round that are absent, damaged or unfinished.
func (f *Folder) Missing(samples, count int) (missing []int) {
	round := f.round(samples)
	done := make([]bool, count)
	for _, s := range round {
		if s.Index < count && s.Complete() {
			_, err := f.read(s.file, Verified)
			done[s.Index] = done[s.Index] || err == nil
		}
	}
	for index := range count {
		if !done[index] {
			missing = append(missing, index)
		}
	}
	return missing
}

// Resume returns the stored state of the shard that fresh describes, or else fresh with its range of samples.
func (f *Folder) Resume(fresh Shard) (*Shard, error) {
	s, err := f.read(fresh.name(), Whole)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, ErrDamaged) || err == nil && s.name() != fresh.name() {
		s, err = f.begin(fresh), nil
	}
	if err != nil {
		return nil, err
	}
	if s.Layout != fresh.Layout {
		return nil, fmt.Errorf("%s does not have the shape of this study's sums; remove it", s.file)
	}
	entries, _ := os.ReadDir(f.path) // what a killed writer left only wastes space
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), s.name()) && strings.HasSuffix(entry.Name(), atomicfile.Unfinished) {
			_ = os.Remove(filepath.Join(f.path, entry.Name()))
		}
	}
	return s, nil
}

// begin gives a shard its share of the samples that no earlier round has. The first takes those over.
func (f *Folder) begin(s Shard) *Shard {
	depth := Verified
	if s.Index == 0 {
		depth = Whole
	}
	base := f.base(s.Samples, s.Layout, depth)
	from := base.End
	batches := (s.Samples - from + lanes.Width - 1) / lanes.Width
	edge := func(index int) int { return min(s.Samples, from+lanes.Width*(batches*index/s.Count)) }
	s.Format = Format
	s.Sum.First = edge(s.Index)
	s.End = edge(s.Index + 1)
	if s.Index == 0 {
		s.Sum = base.Sum
		s.Builds = base.Builds
	}
	return &s
}

// base returns the most full batches that a round for fewer samples has: a complete round, or any
// without shards. Its End is the end of those batches.
func (f *Folder) base(samples int, layout montecarlo.Layout, depth Depth) *Shard {
	best := &Shard{}
	for _, s := range f.shards {
		if s.Samples >= samples || s.Index != 0 || s.Layout != layout {
			continue
		}
		end := s.Samples
		if s.Count == 1 {
			end = s.Sum.End()
		}
		if end -= end % lanes.Width; end <= best.End {
			continue
		}
		earlier, err := f.read(s.file, depth)
		if s.Count > 1 {
			earlier, err = f.join(f.round(s.Samples), depth)
		}
		if err == nil {
			best = earlier
			best.Sum.DropUnfilled()
			best.End = end
			if depth == Whole {
				best.End = best.Sum.End()
			}
		}
	}
	return best
}

// Save replaces a shard's file.
func (f *Folder) Save(s *Shard) error {
	return atomicfile.Stream(filepath.Join(f.path, s.name()), s.Encode)
}

// Merge joins the round with the most samples into one shard. identify gives equal studies equal names.
func (f *Folder) Merge(identify func(study []byte) string) (*Shard, error) {
	if len(f.shards) == 0 {
		return nil, cmp.Or(errors.Join(f.damaged...), fmt.Errorf("%s holds no shards; name the folder that was given to --out", f.path))
	}
	byStudy, names := map[string][]*Shard{}, map[string]string{}
	for _, s := range f.shards {
		if _, known := names[string(s.Study)]; !known {
			names[string(s.Study)] = identify(s.Study)
		}
		byStudy[names[string(s.Study)]] = append(byStudy[names[string(s.Study)]], s)
	}
	groups := slices.SortedFunc(maps.Values(byStudy), func(a, b []*Shard) int { return cmp.Or(len(b)-len(a), cmp.Compare(a[0].file, b[0].file)) })
	faults, own := slices.Clone(f.damaged), &Folder{shards: groups[0]}
	for _, s := range slices.Concat(groups[1:]...) {
		faults = append(faults, fmt.Errorf("%s is foreign: it belongs to another study than %s; move it away", s.file, own.shards[0].file))
	}
	largest := slices.MaxFunc(own.shards, func(a, b *Shard) int { return a.Samples - b.Samples })
	joined, err := f.join(own.round(largest.Samples), Whole)
	return joined, errors.Join(append(faults, err)...)
}

// join checks that a round is complete. At the depth Whole it also adds up its sums.
func (f *Folder) join(round []*Shard, depth Depth) (*Shard, error) {
	first := round[0]
	var faults []error
	byIndex := make([]*Shard, first.Count)
	for _, s := range round {
		switch {
		case s.Count != first.Count || s.Layout != first.Layout:
			faults = append(faults, fmt.Errorf("%s is foreign: it is not one of the same %d shards as %s; move it away", s.file, first.Count, first.file))
			continue
		case byIndex[s.Index] != nil:
			faults = append(faults, fmt.Errorf("shard %d is doubled, in %s and %s; remove one", s.Index, byIndex[s.Index].file, s.file))
		case !s.Complete():
			faults = append(faults, fmt.Errorf("shard %d is unfinished: %s lacks %d samples; run it again", s.Index, s.file, s.End-s.Sum.End()))
		}
		byIndex[s.Index] = s
	}
	var missing []string
	for index, s := range byIndex {
		if s == nil {
			missing = append(missing, fmt.Sprintf("%d/%d", index, first.Count))
		}
	}
	if missing != nil {
		faults = append(faults, fmt.Errorf("missing from the run of %d samples: shard %s; run each with --shard, or submit again", first.Samples, strings.Join(missing, ", ")))
	}
	if faults != nil {
		return nil, errors.Join(faults...)
	}
	joined := &Shard{Format: Format, Study: first.Study, Samples: first.Samples, Count: 1, End: first.Samples, Layout: first.Layout}
	end := 0
	for _, header := range byIndex {
		s, err := f.read(header.file, depth)
		if err != nil {
			return nil, err
		}
		if s.Sum.First != end || !s.Complete() || s.Layout != first.Layout || header == byIndex[first.Count-1] && s.End != s.Samples {
			return nil, fmt.Errorf("%s is foreign: its samples do not follow on from those of the shard before it; remove it, and run it again", s.file)
		}
		end = s.End
		for i := 0; i < len(s.Sum.Blocks) && depth == Whole; i++ {
			joined.Sum.Append(s.Sum.Blocks[i])
		}
		joined.AddBuilds(s.Builds...)
	}
	return joined, nil
}
