package checkpoint

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Merge joins the round with the most samples into one shard. identify gives equal studies equal
// names. The error lists each file that is damaged, foreign, doubled, unfinished or missing.
func (f *Folder) Merge(identify func(study []byte) string) (*Shard, error) {
	if len(f.shards) == 0 {
		if len(f.damaged) > 0 {
			return nil, errors.Join(f.damaged...)
		}
		return nil, fmt.Errorf("%s holds no shards; name the folder that was given to --out",
			f.path)
	}
	studies := f.groupByStudy(identify)
	majority := studies[0]
	faults := slices.Clone(f.damaged)
	for _, s := range slices.Concat(studies[1:]...) {
		faults = append(faults, fmt.Errorf(
			"%s is foreign: it belongs to another study than %s; move it away",
			s.file, majority[0].file))
	}
	largest := slices.MaxFunc(majority, func(a, b *Shard) int { return a.Samples - b.Samples })
	joined, err := f.join(roundOf(majority, largest.Samples), Whole)
	return joined, errors.Join(append(faults, err)...)
}

// groupByStudy returns the shards of each study, the study with the most shards first.
func (f *Folder) groupByStudy(identify func(study []byte) string) [][]*Shard {
	names := map[string]string{}
	groups := map[string][]*Shard{}
	for _, s := range f.shards {
		name, known := names[string(s.Study)]
		if !known {
			name = identify(s.Study)
			names[string(s.Study)] = name
		}
		groups[name] = append(groups[name], s)
	}
	return slices.SortedFunc(maps.Values(groups), func(a, b []*Shard) int {
		return cmp.Or(len(b)-len(a), cmp.Compare(a[0].file, b[0].file))
	})
}

// join checks that a round is complete. At the depth Whole it also adds up its sums.
func (f *Folder) join(round []*Shard, depth Depth) (*Shard, error) {
	headers, err := orderByIndex(round)
	if err != nil {
		return nil, err
	}
	first := round[0]
	joined := &Shard{Study: first.Study, Samples: first.Samples, Layout: first.Layout}
	for index, header := range headers {
		s, err := f.read(header.file, depth)
		if err != nil {
			return nil, err
		}
		followsOn := s.Sum.First == joined.End && s.Complete() && s.Layout == first.Layout
		endsEarly := index == len(headers)-1 && s.End != s.Samples
		if !followsOn || endsEarly {
			return nil, fmt.Errorf("%s is foreign: its samples do not follow on from those of "+
				"the shard before it; remove it, and run it again", s.file)
		}
		joined.End = s.End
		if depth == Whole {
			joined.Sum.Append(s.Sum.Blocks...)
		}
		joined.AddBuilds(s.Builds...)
	}
	return joined, nil
}

// orderByIndex returns a round's shards in order, if each is there once and is complete.
func orderByIndex(round []*Shard) ([]*Shard, error) {
	var faults []error
	complain := func(format string, args ...any) {
		faults = append(faults, fmt.Errorf(format, args...))
	}
	first := round[0]
	byIndex := make([]*Shard, first.Count)
	for _, s := range round {
		switch {
		case s.Count != first.Count || s.Layout != first.Layout:
			complain("%s is foreign: it is not one of the same %d shards as %s; move it away",
				s.file, first.Count, first.file)
			continue
		case byIndex[s.Index] != nil:
			complain("shard %d is doubled, in %s and %s; remove one",
				s.Index, byIndex[s.Index].file, s.file)
		case !s.Complete():
			complain("shard %d is unfinished: %s lacks %d samples; run it again",
				s.Index, s.file, s.End-s.Sum.End())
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
		complain("missing from the run of %d samples: shard %s; "+
			"run each with --shard, or submit again", first.Samples, strings.Join(missing, ", "))
	}
	return byIndex, errors.Join(faults...)
}
