package moments

import (
	"cmp"
	"math"
	"runtime"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Options say what to compute, and with what.
type Options struct {
	// Dual asks for Norms[VDual].
	Dual bool
	// Energy asks for vᵀMv in the place of ‖v‖², and asks OfScheme to add the boundary's value.
	Energy bool
	// Threads is 0 for all cores. It changes no bit.
	Threads int
}

// Impulses computes mean squares for additive noise. A solution is then its mean plus a response to
// each normal of the reference's path, and the squared norms of these parts add up.
type Impulses struct {
	Options
	// runs starts with the reference.
	runs      []additiveRun
	potential [3][]float64
	// normals are the increments that a mode's ξ causes, and then its η if a run reads W̃.
	normals []impulse
	// usesTime says that a response depends on when its impulse came, and not on its age alone.
	usesTime bool
}

// IsAdditive reports whether Impulses can serve a plan.
func IsAdditive(plan *stepping.Plan) bool {
	return plan.IsAdditive() && !plan.Uses[brownian.SubMesh] && !plan.System.IsRandom()
}

// NewImpulses prepares the errors of additive runs against the first. Of a single run it prepares
// the norms.
func NewImpulses(runs []Run, options Options) (s *Impulses, err error) {
	s = &Impulses{Options: options}
	if s.potential, err = potentialOf(runs[0].System); err != nil {
		return nil, err
	}
	k := runs[0].Time(1)
	s.normals = []impulse{{math.Sqrt(k), k * math.Sqrt(k) / 2}}
	for _, run := range runs {
		ofState, ofNoise := run.Parts()
		s.runs = append(s.runs, additiveRun{run, ofState, ofNoise})
		s.usesTime = s.usesTime || ofState.UsesTime() || ofNoise.UsesTime()
		if run.Uses[brownian.Weighted] {
			s.normals = append(s.normals[:1], impulse{0, k * math.Sqrt(k/12)})
		}
	}
	return s, cmp.Or(s.checkWork(), s.fitInMemory())
}

// batches counts the groups of modes that fill the lanes.
func (s *Impulses) batches() int {
	return (s.runs[0].System.Modes() + lanes.Width - 1) / lanes.Width
}

// Ticks returns how often Sum ticks.
func (s *Impulses) Ticks() float64 {
	steps := float64(s.runs[0].Steps)
	ofNormal := steps
	if s.usesTime {
		ofNormal *= (steps + 1) / 2
	}
	return steps + 1 + ofNormal*float64(s.batches()*len(s.normals))
}

func (s *Impulses) checkWork() error {
	m := s.runs[0].System
	ofValue := workOfValue(s.runs[0].Plan) + float64(len(s.runs))
	work := s.Ticks() * lanes.Width * float64(m.Space.Nodes()) * ofValue
	if s.usesTime {
		return checkWork(m, work, ", keep t out of sigma and of the factors of u and v in F")
	}
	return checkWork(m, work, "")
}

// fitInMemory takes fewer threads where that helps.
func (s *Impulses) fitInMemory() error {
	limit, err := memory.Limit()
	if err != nil {
		return err
	}
	m := s.runs[0].System
	shared, each := m.Bytes()
	each += float64(brownian.Kinds+1) * float64(m.Modes()) * lanes.RowBytes
	for _, run := range s.runs {
		// A run has up to four responses, each with two steppers and about five fields.
		ofPlan, ofStepper := run.Bytes()
		sums := 8 * float64(len(Norms{})) * float64(run.Steps)
		shared += ofPlan + sums
		each += 4*(2*ofStepper+5*float64(m.Space.Nodes())*lanes.RowBytes) + sums
	}
	s.Threads = max(1, min(cmp.Or(s.Threads, runtime.GOMAXPROCS(0)), s.batches()))
	for s.Threads > 1 && shared+float64(s.Threads)*each > 0.8*limit {
		s.Threads--
	}
	return memory.Check(shared + each)
}

// Sum returns the mean squares of each error, or of the single run, after each of that run's steps
// from 0 on. It ticks from several goroutines.
func (s *Impulses) Sum(tick Tick) (_ [][]Norms, err error) {
	for _, run := range s.runs {
		run.Factor()
	}
	workers := make([]*worker, s.Threads)
	for i := range workers {
		if workers[i], err = s.newWorker(tick); err != nil {
			return nil, err
		}
	}
	total, err := workers[0].ofMean()
	if err != nil {
		return nil, err
	}
	for first := 0; first < s.batches(); first += len(workers) {
		busy := workers[:min(len(workers), s.batches()-first)]
		errs := make([]error, len(busy))
		var group sync.WaitGroup
		for i, w := range busy {
			respond := func() error { return w.respond(first + i) }
			group.Go(func() { errs[i] = fault.Guard(respond) })
		}
		group.Wait()
		// The order of the sum is that of the batches, for any number of threads.
		for i, w := range busy {
			if err := cmp.Or(errs[i], w.addTo(total)); err != nil {
				return nil, err
			}
		}
	}
	return total, nil
}
