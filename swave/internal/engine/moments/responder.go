package moments

import (
	"cmp"
	"math"

	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// responder sums the squared responses to one batch of modes at a time.
type responder struct {
	*Impulses
	*meter
	tick Tick
	// pattern holds a mix of modes in each lane.
	pattern   []lanes.Row
	reference responses
	levels    []level
}

// responses are those to an impulse in the first step and in a later one. They may be one track.
type responses struct{ first, later *track }

// level is a run that is compared with the reference. Without tracks, it stands for zero.
type level struct {
	responses
	// lag responds to what the run's W̃ gains as the impulse comes one fine step later.
	lag responses
	// ratio counts the fine steps in one of the run's.
	ratio int
	sums  []Norms
}

func (s *Impulses) newResponder(g *meter, tick Tick) *responder {
	responsesOf := func(run additiveRun) responses {
		later := g.newResponse(run)
		if s.usesTime || run.ofNoise.StartsAlike() {
			return responses{later, later}
		}
		return responses{g.newResponse(run), later}
	}
	reference := s.runs[0]
	r := &responder{Impulses: s, meter: g, tick: tick, reference: responsesOf(reference)}
	r.pattern = make([]lanes.Row, reference.System.Modes())
	if len(s.runs) == 1 {
		r.levels = []level{{ratio: 1, sums: make([]Norms, reference.Steps+1)}}
	}
	for _, run := range s.runs[1:] {
		l := level{responses: responsesOf(run), ratio: reference.Steps / run.Steps}
		l.sums = make([]Norms, run.Steps+1)
		if run.Uses[brownian.Weighted] && l.ratio > 1 && !s.usesTime {
			l.lag = responsesOf(run)
		}
		r.levels = append(r.levels, l)
	}
	return r
}

// ofMean returns the squared norms of the paths without noise.
func (r *responder) ofMean() (total [][]Norms, err error) {
	coarse := make([]*track, len(r.levels))
	for i, run := range r.runs[1:] {
		coarse[i] = r.newTrack(run.Run, run.Plan)
	}
	fine := r.newTrack(r.runs[0].Run, r.runs[0].Plan)
	if err := r.follow(fine, coarse, r.normsOfMean); err != nil {
		return nil, err
	}
	for _, l := range r.levels {
		total = append(total, make([]Norms, len(l.sums)))
	}
	return total, r.addTo(total)
}

// addTo moves the responder's sums to total.
func (r *responder) addTo(total [][]Norms) error {
	for i, l := range r.levels {
		for n := range l.sums {
			total[i][n].add(l.sums[n])
			if !total[i][n].isMeasurable() {
				return cmp.Or(r.reference.later.Stalled(), ErrOverflow)
			}
		}
		clear(l.sums)
	}
	return nil
}

func (r *responder) respond(batch int) error {
	r.mixModes(batch)
	sum := r.sumByAge
	if r.usesTime {
		sum = r.sumByStart
	}
	for _, normal := range r.normals {
		if err := sum(normal); err != nil {
			return err
		}
	}
	return nil
}

// mixModes takes columns of Hartley's orthogonal matrix, which leaves the sums as they are.
// The response to a single node's noise would fade to subnormal numbers, which are slow.
func (r *responder) mixModes(batch int) {
	modes := len(r.pattern)
	clear(r.pattern)
	for lane := range min(lanes.Width, modes-batch*lanes.Width) {
		column := batch*lanes.Width + lane
		for j := range r.pattern {
			turn := float64(int64(j)*int64(column)%int64(modes)) / float64(modes)
			sin, cos := math.Sincos(2 * math.Pi * turn)
			r.pattern[j][lane] = (sin + cos) / math.Sqrt(float64(modes))
		}
	}
}

// follow takes tracks from their current steps to T, and adds their gaps to the sums.
func (r *responder) follow(fine *track, coarse []*track, measure func([]lanes.Row) Norms) error {
	for {
		for i, l := range r.levels {
			if fine.Step%l.ratio != 0 {
				continue
			}
			n := fine.Step / l.ratio
			if coarse[i] != nil && coarse[i].Step < n {
				coarse[i].advance()
			}
			l.sums[n].add(measure(r.difference(fine, coarse[i])))
		}
		if err := r.tick(); err != nil || fine.Step == fine.Plan.Steps {
			return err
		}
		fine.advance()
	}
}
