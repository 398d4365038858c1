package moments

import (
	"cmp"
	"math"

	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// responses are those to an impulse in the first step and in a later one. They may be the same.
type responses struct{ first, later *trajectory }

// level is a run that is compared with the reference. Without trajectories, it stands for zero.
type level struct {
	responses
	// lag responds to what the run's W̃ gains as the impulse comes one fine step later.
	lag responses
	// ratio counts the fine steps in one of the run's.
	ratio int
	sums  []Norms
}

// newLevels makes the responses of the reference and of each other run.
func (w *worker) newLevels() {
	responsesOf := func(run additiveRun) responses {
		later := w.newResponse(run)
		if w.usesTime || run.ofNoise.StartsAlike() {
			return responses{later, later}
		}
		return responses{w.newResponse(run), later}
	}
	steps := w.runs[0].Steps
	w.reference = responsesOf(w.runs[0])
	if len(w.runs) == 1 {
		w.levels = []level{{ratio: 1, sums: make([]Norms, steps+1)}}
	}
	for _, run := range w.runs[1:] {
		l := level{responses: responsesOf(run), ratio: steps / run.Steps}
		l.sums = make([]Norms, run.Steps+1)
		if run.Uses[brownian.Weighted] && l.ratio > 1 && !w.usesTime {
			l.lag = responsesOf(run)
		}
		w.levels = append(w.levels, l)
	}
}

// ofMean returns the squared norms of the paths without noise.
func (w *worker) ofMean() (total [][]Norms, err error) {
	coarse := make([]*trajectory, len(w.levels))
	for i, run := range w.runs[1:] {
		coarse[i] = w.newTrajectory(run.Run, run.Plan)
	}
	fine := w.newTrajectory(w.runs[0].Run, w.runs[0].Plan)
	if err := w.follow(fine, coarse, w.normsOfMean); err != nil {
		return nil, err
	}
	for _, l := range w.levels {
		total = append(total, make([]Norms, len(l.sums)))
	}
	return total, w.addTo(total)
}

// addTo moves the worker's sums to total.
func (w *worker) addTo(total [][]Norms) error {
	for i, l := range w.levels {
		for n := range l.sums {
			total[i][n].add(l.sums[n])
			if !total[i][n].isMeasurable() {
				return cmp.Or(w.reference.later.Stalled(), ErrOverflow)
			}
		}
		clear(l.sums)
	}
	return nil
}

func (w *worker) respond(batch int) error {
	w.mixModes(batch)
	sum := w.sumByAge
	if w.usesTime {
		sum = w.sumByStart
	}
	for _, normal := range w.normals {
		if err := sum(normal); err != nil {
			return err
		}
	}
	return nil
}

// mixModes takes columns of Hartley's orthogonal matrix, which leaves the sums as they are.
// The response to a single node's noise would fade to subnormal numbers, which are slow.
func (w *worker) mixModes(batch int) {
	modes := len(w.pattern)
	clear(w.pattern)
	for lane := range min(lanes.Width, modes-batch*lanes.Width) {
		column := batch*lanes.Width + lane
		for j := range w.pattern {
			turn := float64(int64(j)*int64(column)%int64(modes)) / float64(modes)
			sin, cos := math.Sincos(2 * math.Pi * turn)
			w.pattern[j][lane] = (sin + cos) / math.Sqrt(float64(modes))
		}
	}
}

// follow takes trajectories from their current steps to T, and adds their gaps to the sums.
func (w *worker) follow(
	fine *trajectory, coarse []*trajectory, measure func([]lanes.Row) Norms,
) error {
	for {
		for i, l := range w.levels {
			if fine.Step%l.ratio != 0 {
				continue
			}
			n := fine.Step / l.ratio
			if coarse[i] != nil && coarse[i].Step < n {
				coarse[i].advance()
			}
			l.sums[n].add(measure(w.difference(fine, coarse[i])))
		}
		if err := w.tick(); err != nil || fine.Step == fine.Plan.Steps {
			return err
		}
		fine.advance()
	}
}
