package store

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/analysis/multilevel"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
	"github.com/stochwave/stochwave/swave/internal/store/checkpoint"
)

// A folder holds no state of an expectation but its sums. Whoever opens it takes all decisions
// again from those, and so arrives at the first round that is not complete.

// leastShared is the work from which a request is shared out. Less takes a few seconds, which is
// quicker done by everyone than waited for. Tests lower it.
var leastShared = 1e9

// noShard is the index of one who computes no shared request.
const noShard = -1

// rounds keeps the sums of an expectation in a folder, for shard index of count.
type rounds struct {
	build        Build
	folder       *checkpoint.Folder
	study        json.RawMessage
	index, count int
	// onlyReads leaves even small requests to others.
	onlyReads bool

	// waits says that the last round needs other shards, of which those in missing are not done.
	waits   bool
	missing []int
	// begun says that some shard has started on that round.
	begun bool
	// all lists the builds behind the sums.
	all checkpoint.Shard
}

func (r *rounds) open(s study.Study) (err error) {
	if s.Out == "" {
		return errNoFolder
	}
	if r.folder, err = openUnprepared(s, 0, r.count); err == nil {
		r.study, err = studyfile.JSON(s)
	}
	return err
}

// extend computes this shard's part of a request, and adds to the sum all parts that follow on.
func (r *rounds) extend(
	sim *engine.Simulation, sum *montecarlo.Sum, request multilevel.Request, work float64,
) error {
	term := request.Name()
	isShared := work >= leastShared
	count := 1
	if isShared {
		count = cmp.Or(r.folder.CountOf(term, request.End), r.count)
	}
	for index := range count {
		part, err := r.folder.Part(checkpoint.Shard{
			Study: r.study, Term: term, Samples: request.End, Layout: sim.Layout(),
			Index: index, Count: count,
		}, request.First)
		if err != nil {
			return err
		}
		if !part.Complete() {
			err = r.complete(sim, part, isShared)
		}
		r.all.AddBuilds(part.Builds...)
		if sum.End() == part.Sum.First {
			sum.Append(part.Sum.Blocks...)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// complete computes a part, or else notes that it is missing.
func (r *rounds) complete(sim *engine.Simulation, part *checkpoint.Shard, isShared bool) error {
	isMerge := r.index == noShard && !r.onlyReads
	switch {
	case isShared && part.Count != r.count && !isMerge:
		return fmt.Errorf("%s holds a round of %d shards, and now %d are asked for; "+
			"keep the number until that round is done", sim.Study.Out, part.Count, r.count)
	case isShared && part.Index != r.index:
		r.waits = true
		r.begun = r.begun || r.folder.CountOf(part.Term, part.Samples) > 0
		r.missing = append(r.missing, part.Index)
		return nil
	case r.onlyReads:
		r.waits = true
		for index := range r.count {
			r.missing = append(r.missing, index)
		}
		return nil
	case isShared:
		// The last to finish must not go on alone, or the others would wait for it twice.
		r.waits = r.count > 1
		r.folder.RemoveUnfinished(part)
	}
	_, err := r.build.fill(sim, r.folder, part)
	return err
}

func (r *rounds) missingShards() []int {
	return slices.Compact(slices.Sorted(slices.Values(r.missing)))
}

// replay goes as far as the folder and this shard's own work allow.
func (r *rounds) replay(s study.Study) (*climber, error) {
	c, err := newClimber(s.Frozen(), r)
	if err != nil {
		return nil, err
	}
	return c, c.climb()
}

// mergeExpectation takes the highest limit on work that any shard was given.
func (b Build) mergeExpectation(path string, studies []json.RawMessage) (*analysis.Report, error) {
	var s study.Study
	isSameText := func(a, b json.RawMessage) bool { return string(a) == string(b) }
	for i, stored := range slices.CompactFunc(studies, isSameText) {
		read, err := studyfile.FromJSON(stored)
		if err != nil {
			return nil, err
		}
		if i == 0 || read.WorkLimit() > s.WorkLimit() {
			s = read
		}
	}
	s.Out = path
	r := &rounds{build: b, index: noShard, count: 1}
	c, err := r.replay(s)
	switch {
	case err != nil:
		return nil, err
	case r.begun:
		return nil, fmt.Errorf("this round of the expectation lacks the shards %v, or they are "+
			"unfinished or damaged; run each with --shard, or submit again", r.missingShards())
	case r.waits:
		return nil, errors.New("the expectation needs another round of samples; " +
			"run all shards again, and then merge")
	}
	return b.reportOf(c), nil
}
