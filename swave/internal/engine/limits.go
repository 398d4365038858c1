package engine

import (
	"fmt"

	"cmp"
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/engine/moments"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/noise"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
	"github.com/stochwave/stochwave/swave/scheme"
)

// leastFields is how many fields any run holds, whatever its scheme.
const leastFields = 9

// checkLimits refuses at once what would be refused after the costly set-up.
func checkLimits(o Outline, base problem.Size, observers []Observer) error {
	finest := base.Refined(o.Runs[0].Refined)
	// A shortage is reported below, with an estimate for the whole run.
	if err := finest.Check(); err != nil && !memory.IsShortage(err) {
		return err
	}
	if o.IsExact() {
		if err := checkExactLimits(o, finest); err != nil {
			return err
		}
	}
	o.Nodes = int(finest.Nodes)
	l := newLedger(o, observers)
	values := float64(l.layout.Len()) + float64(l.kept)*float64(pathsInFlight(o.Study))
	least := finest.Bytes() + leastFields*lanes.RowBytes*finest.Nodes + 8*values
	err := cmp.Or(
		CheckRecorded(values),
		memory.CheckEarly(least, ampleBytes(o, base, values)),
		noise.CheckModes(o.Noise.Listed(), finest.Nodes),
	)
	if err != nil {
		return err
	}
	// The sketch finds the faults in formulas.
	_, err = o.Sketch(base)
	return err
}

// ampleBytesOfNode covers the fields and the factor of one run, by the mesh's dimension.
var ampleBytesOfNode = [...]float64{1: 2000, 2: 3500, 3: 6500}

// ampleBytes estimates generously, before a mesh is built, what Simulation.bytes will find for one
// thread that records that many values.
func ampleBytes(o Outline, base problem.Size, values float64) float64 {
	finest := base.Refined(o.Runs[0].Refined).Nodes
	// The model takes as much as a run. So does white noise, and smoothed noise three times that.
	nodes := finest
	if smoothness := o.Noise.Smoothness; smoothness != nil {
		nodes += finest * (1 + 2*math.Ceil(min(1, *smoothness)))
	}
	for _, run := range o.Runs {
		nodes += base.Refined(run.Refined).Nodes
	}
	if o.IsExact() {
		nodes *= 3 // a run follows several responses at once
	}
	table := min(float64(o.Noise.Listed())*finest, noise.MaxModeValues)
	tallies := 4 + math.Log2(float64(countBatches(o.SamplesIf(true))))
	return nodes*ampleBytesOfNode[base.Dim] + 8*(table+tallies*values)
}

func checkExactLimits(o Outline, size problem.Size) error {
	const normsOfStep = 4
	if err := CheckRecorded(normsOfStep * float64(o.Runs[0].Steps)); err != nil {
		return err
	}
	tooLarge := moments.CheckNodes(size.Nodes)
	if _, continuous := o.Scheme.(scheme.Equation); continuous || tooLarge == nil {
		return tooLarge
	}
	// Only additive noise does without matrices. Its limits are known once the schemes are traced.
	m, err := o.Sketch(size)
	if err == nil && m.SigmaUses(m.U, m.V) {
		return tooLarge
	}
	return err
}

// pathsInFlight counts the samples whose kept values a worker holds: a batch that waits, and the
// next.
func pathsInFlight(s study.Study) int { return min(max(1, s.Samples), 2*lanes.Width) }

// fitInMemory takes fewer threads where that makes the simulation fit, and otherwise refuses it.
func (s *Simulation) fitInMemory() error {
	limit, err := memory.Limit()
	if err != nil {
		return err
	}
	shared, each := s.bytes()
	threads := min(s.Study.Threads, countBatches(s.Study.Samples))
	for threads > 1 && memory.Peak(shared+float64(threads)*each) > 0.9*limit {
		threads--
	}
	s.Study.Threads = threads
	return cmp.Or(memory.Check(shared+each), checkLists(s.Study, shared+float64(threads)*each))
}

// bytes estimates the memory that all workers share, and that of each.
func (s *Simulation) bytes() (shared, each float64) {
	tally := 8 * float64(s.ledger.layout.Len())
	// A sum holds a tally for each level of its tree.
	shared = tally * (2 + math.Log2(float64(countBatches(s.Study.Samples))))
	each = 2*tally + 8*float64(s.ledger.kept)*float64(pathsInFlight(s.Study))
	add := func(moreShared, moreEach float64) {
		shared += moreShared
		each += moreEach
	}
	counted := map[*system.System]bool{}
	for _, run := range s.Runs {
		if !counted[run.System] {
			counted[run.System] = true
			add(run.System.Bytes())
		}
		add(run.Plan.Bytes())
		add(0, 5*float64(run.System.Modes())*lanes.RowBytes)
	}
	return shared, each
}

// bytesPerListed covers a value in the sum, in its total while that grows, and in the result.
const bytesPerListed = 5 * 8

// checkLists refuses kept values that do not fit in memory beside that many other bytes.
func checkLists(s study.Study, otherBytes float64) error {
	if !s.KeepValues {
		return nil
	}
	const remedy = "take fewer samples or observables, or do without KeepValues"
	values := float64(s.Samples) * float64(1+len(s.Observe))
	if values > maxRecorded {
		return fmt.Errorf("the run would keep %.3g values and the limit is %d; %s",
			values, maxRecorded, remedy)
	}
	limit, err := memory.Limit()
	if bytes := otherBytes + bytesPerListed*values; err == nil && bytes > limit {
		return memory.Shortage{Reason: fmt.Errorf("to keep %.3g values the run needs about %.3g GB "+
			"of memory and has %.3g GB; %s", values, bytes/1e9, limit/1e9, remedy)}
	}
	return err
}
