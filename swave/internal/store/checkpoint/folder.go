package checkpoint

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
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
		if errors.Is(err, fs.ErrNotExist) {
			continue // NFS may list a file that is gone.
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

// StudiesOfTerms returns the study in each checkpoint of an expectation.
func (f *Folder) StudiesOfTerms() (studies []json.RawMessage) {
	for _, s := range f.shards {
		if s.Term != "" {
			studies = append(studies, s.Study)
		}
	}
	return studies
}

// CountOf returns among how many shards a round of a term was shared, or 0 if it was not begun.
func (f *Folder) CountOf(term string, samples int) int {
	for _, s := range f.shards {
		if s.Term == term && s.Samples == samples {
			return s.Count
		}
	}
	return 0
}

// roundOf returns those of the shards that share out that many samples.
func roundOf(shards []*Shard, samples int) []*Shard {
	isOther := func(s *Shard) bool { return s.Samples != samples }
	return slices.DeleteFunc(slices.Clone(shards), isOther)
}

// Admit refuses a study that the folder's checkpoints do not belong to.
// same tells whether a stored study is that study.
func (f *Folder) Admit(same func(study []byte) bool, samples, count int) error {
	if count < 1 || count > MaxShards {
		return fmt.Errorf("the run has %d shards; give between 1 and %d", count, MaxShards)
	}
	for _, s := range f.shards {
		if !same(s.Study) {
			free := "samples"
			if s.Term != "" {
				free = "max_work"
			}
			return fmt.Errorf("%s belongs to another study, and only %s may change; "+
				"choose another folder", filepath.Join(f.path, s.file), free)
		}
		if s.Samples == samples && s.Count != count {
			return fmt.Errorf("%s is one of %d shards, and now %d are asked for; "+
				"keep the number, or choose another folder",
				filepath.Join(f.path, s.file), s.Count, count)
		}
	}
	return nil
}

// Missing lists the shards of a round that are absent, damaged or unfinished.
func (f *Folder) Missing(samples, count int) (missing []int) {
	round := roundOf(f.shards, samples)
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

// Save replaces a shard's file.
func (f *Folder) Save(s *Shard) error {
	return atomicfile.Stream(filepath.Join(f.path, s.name()), s.Encode)
}
