package store

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/analysis/multilevel"
	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/compute"
	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// climber gets the samples that a ladder asks for, round by round.
type climber struct {
	analysis.Climb
	levels *compute.Hierarchy
	sums   map[study.Term]*montecarlo.Sum
	// rounds is nil if samples are not kept in a folder.
	rounds *rounds
}

func newClimber(s study.Study, kept *rounds) (*climber, error) {
	if kept != nil {
		if err := kept.open(s); err != nil {
			return nil, err
		}
	}
	levels, err := compute.NewHierarchy(s)
	if err == nil && kept != nil {
		err = prepared{levels: levels}.refuseWrongSamples(s.Out, kept.folder.Builds())
	}
	if err != nil {
		return nil, err
	}
	goal := multilevel.Goal{
		Absolute: s.Tolerance, Relative: s.RelativeTolerance, MaxWork: s.WorkLimit(),
		Random: levels.Random, Cost: levels.Cost,
		Steps: s.Equation.T / levels.Step(0), Sees: levels.Sees, Switches: levels.Switches,
		Jumps: levels.Smoothness.ByChance, Curved: !levels.Smoothness.Polynomial,
	}
	if s.RefineMesh {
		goal.Distortion = s.Distortion()
	}
	return &climber{
		Climb: analysis.Climb{
			Study: s, Ladder: multilevel.New(goal), Unseen: levels.Unseen,
			Outcomes: map[study.Term]*engine.Outcome{},
		},
		levels: levels, sums: map[study.Term]*montecarlo.Sum{}, rounds: kept,
	}, nil
}

func (b Build) runExpectation(s study.Study) (*analysis.Report, error) {
	var kept *rounds
	if s.Out != "" {
		kept = &rounds{build: b, count: 1}
	}
	c, err := newClimber(s, kept)
	if err != nil {
		return nil, err
	}
	err = c.climb()
	c.Interrupted = engine.IsInterrupt(err)
	if err != nil && (c.Ladder.Levels() == nil || !c.Interrupted && c.Obstacle == nil) {
		return nil, engine.ExplainStop(err)
	}
	report := b.reportOf(c)
	switch {
	case c.Obstacle != nil:
		// That depends on the machine, so the report must stay out of the cache.
		return report, errors.New("the estimate rests on the levels before that one")
	case c.Ladder.Verdict == multilevel.TooMuchWork:
		return report, c.timeNeeded()
	}
	return report, err
}

func (b Build) reportOf(c *climber) *analysis.Report {
	if levels := c.Ladder.Levels(); levels != nil && !c.Interrupted {
		c.levels.Study.Context = c.Study.Context
		c.Notes = c.levels.Notes(levels[len(levels)-1].Level)
	}
	report := b.signed(c.Report())
	if c.rounds == nil || c.rounds.all.Builds == nil {
		return report
	}
	return withBuilds(report, c.rounds.all.Builds)
}

// climb goes on until the ladder has a verdict, or a round waits for other shards.
func (c *climber) climb() error {
	ctx, reach, stop := progress.Follow(c.Study.Context, c.Study.Progress)
	defer stop()
	c.levels.Study.Context = ctx
	for requests := c.Ladder.Next(); requests != nil; requests = c.Ladder.Next() {
		for _, request := range requests {
			if err := c.fetch(request, reach); engine.IsInterrupt(err) {
				return context.Cause(ctx)
			} else if err != nil {
				return err
			}
		}
		if c.rounds != nil && c.rounds.waits {
			break
		}
	}
	return nil
}

// fetch adds a request's samples to its term. After an interrupt, those that were finished count.
// Each request builds its simulation anew, so that only one is in memory.
func (c *climber) fetch(request multilevel.Request, reach func(done float64)) error {
	sim, err := c.levels.Prepare(request.Term, request.End)
	if err != nil {
		if !engine.IsInterrupt(err) {
			c.Obstacle = err
		}
		return err
	}
	work := c.Ladder.WorkOf(request)
	before, needed := c.Ladder.Work(), c.Ladder.Needed
	sim.Study.Progress = func(done float64) {
		// There is no progress before there is a plan.
		if after := before + work; needed > after/2 {
			reach((before + done*work) / max(needed, after))
		}
	}
	if c.sums[request.Term] == nil {
		c.sums[request.Term] = &montecarlo.Sum{}
	}
	sum := c.sums[request.Term]
	if c.rounds == nil {
		err = sim.Extend(sum, request.End, func() error { return nil })
	} else {
		err = c.rounds.extend(sim, sum, request, work)
	}
	if sum.End() > request.First {
		c.Record(request, sim.Outcome(sum))
	}
	return err
}

// timeNeeded says how long the work would take that the ladder has refused. It alone reads the
// clock, and so it is an error and no part of the result.
func (c *climber) timeNeeded() error {
	needed := c.Ladder.Needed
	if math.IsInf(needed, 0) || c.Ladder.Levels() == nil {
		return nil
	}
	c.levels.Study.Context = c.Study.Context
	term := study.Term{Level: c.Ladder.Base}
	sim, err := c.levels.Prepare(term, lanes.Width)
	if err != nil {
		return err
	}
	seconds, err := sim.Time(2)
	if err != nil {
		return err
	}
	threads := runtime.GOMAXPROCS(0)
	if c.Study.Threads > 0 {
		threads = min(threads, c.Study.Threads)
	}
	total := slices.Min(seconds) * needed / c.Ladder.CostOf(term) / float64(threads)
	return fmt.Errorf("on this machine that work would take about %s", progress.Roughly(total))
}
