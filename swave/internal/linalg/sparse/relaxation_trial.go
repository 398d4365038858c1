package sparse

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// maxSweeps is about where conjugate gradients become faster.
const maxSweeps = 160

// startTrial sets errors of size 1, for a load of zero. One lane is constant, as the smoothest
// error is the slowest where K leads. The others have random signs, and so hold all modes.
func (r *Relaxation) startTrial(work []lanes.Row) (errors []lanes.Row) {
	errors = work[:len(r.order)]
	random := rand.New(rand.NewPCG(1, 1))
	for rank := range errors {
		signs := random.Uint64() << 1
		for lane := range lanes.Width {
			errors[rank][lane] = 1 - 2*float64(signs>>lane&1)
		}
	}
	return errors
}

// estimateRate returns the factor by which a sweep shrinks the trial errors, after the first few.
func (r *Relaxation) estimateRate(work []lanes.Row) float64 {
	errors := r.startTrial(work)
	var before, after lanes.Row
	r.relax(work, sweepsInFlight)
	lanes.Dot(&before, errors, errors)
	r.relax(work, 1)
	lanes.Dot(&after, errors, errors)
	if slices.Max(before[:]) == 0 {
		return 0
	}
	return math.Sqrt(slices.Max(after[:]) / slices.Max(before[:]))
}

// countSweeps finds how many sweeps bring the trial errors below the tolerance at every node, and
// reports whether those are few enough.
func (r *Relaxation) countSweeps(work []lanes.Row) bool {
	errors := r.startTrial(work)
	for r.sweeps = 1; r.sweeps <= maxSweeps; r.sweeps++ {
		r.relax(work, 1)
		if isWithin(errors, tolerance) {
			return true
		}
		// An iteration that is far behind will not catch up.
		onCourse := 100 * math.Pow(tolerance, float64(r.sweeps)/maxSweeps)
		if r.sweeps%16 == 0 && !isWithin(errors, onCourse) {
			break
		}
	}
	return false
}

func isWithin(x []lanes.Row, bound float64) bool {
	for i := range x {
		for _, value := range &x[i] {
			if !(math.Abs(value) <= bound) {
				return false
			}
		}
	}
	return true
}
