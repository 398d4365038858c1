package diagnose

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// A pilot is one batch of samples. Its work counts nodes times steps.
const (
	// scoutWork is spent on any run whose F has varying slopes, and proofWork on a suspect one.
	scoutWork = 1 << 19
	proofWork = 1 << 22
	// looks is how often a pilot measures its state.
	looks = 16
)

// flight is what a pilot saw.
type flight struct {
	slopes extremes
	// peaks has the largest energy in each quarter of the time.
	peaks [4]float64
	// blowUp is the share of T after which a sample blew up, or 0.
	blowUp float64
}

// horizon returns the share of T that some work pays for, or more to get past the last blow-up.
func (j *judge) horizon(steps int, work float64) float64 {
	return min(1, max(work/float64(steps*j.Space.Nodes()), 4*j.blowUp))
}

// blowsUpAtAnyStep reports whether a blow-up has stayed until pilots became too costly.
func (j *judge) blowsUpAtAnyStep(steps int) bool {
	return j.blowUp*float64(steps*j.Space.Nodes()) > 2*scoutWork
}

// spoilsEnergy compares a pilot with one on the same paths, whose step is stable for the slopes.
// Where F is bounded, growth ends in a rattle that may also take energy away.
func (j *judge) spoilsEnergy(steps int, slopes []stepping.Frozen) bool {
	finer := 4 * steps
	for finer < 256*steps && j.excessGrowth(finer, slopes) > harmless {
		finer *= 2
	}
	horizon := j.horizon(finer, proofWork)
	coarse := j.fly(steps, finer, horizon)
	fine := j.fly(finer, finer, horizon)
	slack := 0.1 * slices.Max(fine.peaks[:])
	lossCounts := !j.dampsFreeWaves(steps)
	for i, peak := range coarse.peaks {
		if peak > 2*fine.peaks[i]+slack || lossCounts && peak > 0 && fine.peaks[i] > 2*peak+slack {
			return fine.blowUp == 0
		}
	}
	return coarse.blowUp > 0 && fine.blowUp == 0
}

// fly runs a pilot up to a share of T, on paths that have pathSteps steps.
// It sees nothing if the run cannot start, which the study itself then reports.
func (j *judge) fly(steps, pathSteps int, horizon float64) (seen flight) {
	last := int(horizon * float64(steps))
	plan, err := stepping.NewPlan(j.System, j.scheme, steps)
	if last == 0 || err != nil {
		return seen
	}
	count := lanes.Width
	if j.study.Kind == study.Path {
		count = 1
	} else if j.F.IsOpaque() || slices.ContainsFunc(j.Sigmas(), (*expr.Node).IsOpaque) {
		count = min(count, max(1, j.study.Samples))
	}
	seed := uint64(j.study.Seed)
	batch := j.NewBatch(seed)
	if batch.Select(j.study.Sample, count) != nil {
		return seen
	}
	path := brownian.NewPath(brownian.Spec{Seed: seed, Modes: j.Modes(), Steps: pathSteps, T: j.T})
	path.Start(j.study.Sample, count)
	tap := path.Tap(steps, false)
	// Ŵ has no bearing on stability.
	tap.Increments[brownian.SubMesh] = make([]lanes.Row, j.Modes())
	plan.Factor()
	s := plan.NewStepper(batch, &tap.Increments)
	s.Start()
	s.Watch(count)
	slopesAfter := secants(batch)
	if j.F.IsOpaque() {
		slopesAfter = fittedSlopes(batch)
	}
	for look := 0; look <= looks; look++ {
		if look > 0 && s.Step == look*last/looks {
			continue
		}
		for s.Step < look*last/looks {
			for range pathSteps / steps {
				path.Next()
			}
			s.Advance()
			if failures := s.Failures(); failures != nil {
				if failures[0].BlewUp {
					seen.blowUp = float64(s.Step) / float64(steps)
				}
				return seen
			}
		}
		var kinetic, elastic lanes.Row
		batch.Medium.Square(&kinetic, j.Operators.Kinetic, s.V())
		batch.Medium.SquaredGradient(&elastic, s.U())
		peak := &seen.peaks[look*len(seen.peaks)/(looks+1)]
		*peak = max(*peak, floats.Sum(kinetic[:count])+floats.Sum(elastic[:count]))
		seen.slopes = slopesAfter(s.U(), s.V(), plan.Time(s.Step))
	}
	return seen
}
