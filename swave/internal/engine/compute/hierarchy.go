package compute

import (
	"cmp"
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/diagnose"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Hierarchy is the levels of an expectation.
type Hierarchy struct {
	// Study has the coarsest step that the scheme accepts.
	Study study.Study
	// Random says that samples differ.
	Random bool
	// Smoothness is that of the problem with its functional.
	Smoothness system.Smoothness
	// Switches says that a formula jumps inside the steps, or inside the cells that are refined.
	Switches bool
	// Sees is the first level that sees all of the formulas. Unseen says what those before it miss.
	Sees   int
	Unseen string
	// Shortened says that a feature in time has shortened the steps of all levels.
	Shortened bool
	size      problem.Size
	// subMeshModes counts the modes if the scheme uses Ŵ, whose draws are then most of the work.
	subMeshModes int
}

// NewHierarchy takes a checked study. It computes no factor and no sample.
func NewHierarchy(s study.Study) (*Hierarchy, error) {
	h := &Hierarchy{Study: s}
	h.Study.Step = s.CoarsestStep()
	if err := h.skipRefusedSteps(); err != nil {
		return nil, err
	}
	sim, err := h.Prepare(study.Term{}, 1)
	if err != nil {
		return nil, err
	}
	run := sim.Runs[0]
	// The functional may read a random variable that the equation does not.
	h.Random = sim.NewOutcome().Random || len(s.Random) > 0
	h.size = problem.SizeOf(run.System.Mesh)
	if run.Plan.Uses[brownian.SubMesh] {
		h.subMeshModes = run.System.Modes()
	}
	functional, err := observe.FunctionalOf(sim, run)
	if err != nil {
		return nil, err
	}
	h.Smoothness = run.System.SmoothnessWith(functional)
	h.Switches = h.Smoothness.SwitchesInSteps(run.Steps) || s.RefineMesh && h.Smoothness.SwitchesInCells()
	h.seeFormulas(diagnose.Resolve(sim))
	return h, nil
}

// seeFormulas finds the first level that sees all features. If the mesh is refined too, a feature in
// time shortens the steps of all levels, since it needs no more cells.
func (h *Hierarchy) seeFormulas(needs diagnose.Resolution) {
	// The third level and the next are run in any case.
	const free = 2
	inTime := int(math.Round(math.Log2(h.Study.Step / needs.Step)))
	h.Sees, h.Unseen = inTime, needs.InTime
	if !h.Study.RefineMesh {
		return
	}
	if needs.Refinements >= inTime {
		h.Sees, h.Unseen = needs.Refinements, needs.InSpace
		return
	}
	shorter := *h
	shorter.Sees = max(free, needs.Refinements)
	shorter.Study.Step = math.Ldexp(needs.Step, shorter.Sees)
	if shorter.Sees < inTime && !math.IsInf(shorter.Cost(shorter.Sees+1), 0) {
		*h = shorter
		h.Shortened = true
	}
}

// Notes returns those of package diagnose for a level, or none if that cannot be prepared.
func (h *Hierarchy) Notes(level int) note.List {
	sim, err := h.Prepare(study.Term{Level: level}, 1)
	if err != nil {
		return nil
	}
	return diagnose.Study(sim)
}

// skipRefusedSteps halves the step until the scheme takes it, as an explicit one may not at first.
// If it takes none, the refusal of the given step counts.
func (h *Hierarchy) skipRefusedSteps() error {
	sim, err := engine.Discretise(h.Study, nil)
	if err != nil {
		return err
	}
	var refusal error
	for run := sim.Runs[0]; run.Steps <= study.MaxSteps; run.Steps *= 2 {
		err := sim.Compile()
		if err == nil {
			return nil
		}
		refusal = cmp.Or(refusal, err)
		h.Study.Step /= 2
	}
	return refusal
}

// Prepare returns the simulation of a term, for up to that many samples.
func (h *Hierarchy) Prepare(term study.Term, samples int) (*engine.Simulation, error) {
	s := h.Study
	s.Term = term
	s.Samples = samples
	return engine.New(s, []engine.Observer{observe.Term{}})
}

// Step returns a level's time step.
func (h *Hierarchy) Step(level int) float64 { return math.Ldexp(h.Study.Step, -level) }

// Cost counts the work for one path on a level, in nodes times steps. It is infinite for a level
// beyond the limits on steps and cells.
func (h *Hierarchy) Cost(level int) float64 {
	size := h.size
	if h.Study.RefineMesh {
		size = size.Refined(level)
	}
	steps := math.Round(h.Study.Equation.T / h.Step(level))
	if steps > study.MaxSteps || mesh.CheckSize(size.Cells) != nil {
		return math.Inf(1)
	}
	draws := float64(h.subMeshModes) * float64(brownian.SubMeshParts(h.Step(level)))
	return steps * (size.Nodes + draws)
}
