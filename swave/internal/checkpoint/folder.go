package checkpoint

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/lanes"
	"github.com/stochwave/stochwave/swave/internal/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/textfile"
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

// Open reads a folder's checkpoints. A folder that does not exist has none.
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
		data, err := textfile.Read(filepath.Join(path, entry.Name()), 64<<30)
		if err != nil {
			return nil, err
		}
		switch shard, err := Decode(data); {
		case errors.Is(err, ErrNewer):
			return nil, fmt.Errorf("%s: %w", entry.Name(), err)
		case err != nil:
			f.damaged = append(f.damaged, fmt.Errorf("%s is damaged: %w; remove it, and run that shard again", entry.Name(), err))
		default:
			shard.file, f.shards = entry.Name(), append(f.shards, shard)
		}
	}
	return f, nil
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
	for index := range count {
		if !slices.ContainsFunc(round, func(s *Shard) bool { return s.Index == index && s.Complete() }) {
			missing = append(missing, index)
		}
	}
	return missing
}

// Resume returns the stored state of the shard that fresh describes, or else fresh with its range of samples.
func (f *Folder) Resume(fresh Shard) (*Shard, error) {
	s := &fresh
	if at := slices.IndexFunc(f.shards, func(known *Shard) bool { return known.name() == fresh.name() }); at >= 0 {
		s = f.shards[at]
	} else {
		base := f.base(s.Samples, s.Layout)
		from := base.Sum.End()
		batches := (s.Samples - from + lanes.Width - 1) / lanes.Width
		edge := func(index int) int { return min(s.Samples, from+lanes.Width*(batches*index/s.Count)) }
		if s.Format, s.Sum.First, s.End = Format, edge(s.Index), edge(s.Index+1); s.Index == 0 {
			s.Sum, s.Builds = base.Sum, base.Builds
		}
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

// base returns the most full batches that a round for fewer samples has: a complete round, or any without shards.
func (f *Folder) base(samples int, layout montecarlo.Layout) *Shard {
	best := &Shard{}
	for _, s := range f.shards {
		if s.Samples >= samples || s.Index != 0 || s.Layout != layout {
			continue
		}
		joined, err := s.clone(), error(nil)
		if s.Count > 1 {
			joined, err = join(f.round(s.Samples))
		}
		if err == nil && joined.Sum.End() > best.Sum.End() {
			best = joined
			best.Sum.DropUnfilled()
		}
	}
	return best
}

func (s *Shard) clone() *Shard {
	copied := *s
	copied.Sum = s.Sum.Clone()
	return &copied
}

// Save replaces a shard's file.
func (f *Folder) Save(s *Shard) error {
	data, err := s.Encode()
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(f.path, s.name()), data)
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
	joined, err := join(own.round(slices.MaxFunc(own.shards, func(a, b *Shard) int { return a.Samples - b.Samples }).Samples))
	return joined, errors.Join(append(faults, err)...)
}

func join(round []*Shard) (*Shard, error) {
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
	for _, s := range byIndex {
		if s.Sum.First != joined.Sum.End() || s == byIndex[first.Count-1] && s.End != s.Samples {
			return nil, fmt.Errorf("%s is foreign: its samples do not follow on from those of the shard before it; remove it, and run it again", s.file)
		}
		for _, block := range s.Sum.Clone().Blocks {
			joined.Sum.Append(block)
		}
		joined.AddBuilds(s.Builds...)
	}
	return joined, nil
}
