package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/feature"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
	"github.com/stochwave/stochwave/swave/scheme"
)

const (
	// searchBudget counts the evaluations of one search, which then takes about a millisecond.
	searchBudget = 6000
	// spareHalvings go beyond the last spacing that misses a feature, and put 4 to 8 samples on it.
	spareHalvings = 2
	// mostRounds limits the search for ever narrower features.
	mostRounds = 4
	// mostModes limits the modes that are searched. They share the budget of a few formulas.
	mostModes = 256
)

// Resolution says what it takes to see all of a study's formulas, other than Go functions.
type Resolution struct {
	// Step is the run's step, halved as often as needed. InTime names the feature that needs it, as
	// in "F has a feature about 0.004 long at t = 0.305", and is empty if the run's step will do.
	Step   float64
	InTime string
	// Refinements counts those that the run's mesh needs, and InSpace names the feature, if any.
	Refinements int
	InSpace     string
}

// Resolve examines the formulas of a prepared study, for its finest run that is no reference.
func Resolve(sim *engine.Simulation) Resolution {
	s := newSurvey(sim)
	r := Resolution{Step: s.step}
	for _, given := range s.formulas {
		if need := s.need(given, true); math.Ldexp(s.step, -need.halvings) < r.Step {
			r.Step, r.InTime = math.Ldexp(s.step, -need.halvings), need.what
		}
		if need := s.need(given, false); need.halvings > r.Refinements {
			r.Refinements, r.InSpace = need.halvings, need.what
		}
	}
	return r
}

func checkResolution(sim *engine.Simulation, notes *note.List) {
	s := newSurvey(sim)
	hasModeNote := s.Projected() > 0
	for _, given := range s.formulas {
		if given.Role == problem.Mode && hasModeNote {
			continue
		}
		// What samples of the boundary's value have shown has its own notes.
		isLifted := given.Role == problem.BoundaryValue && s.Lifting != nil
		if need := s.need(given, false); need.halvings > 0 && (!isLifted || !s.Lifting.Rough) {
			notes.AddNote("unresolved-data", "%s, which the mesh cannot follow, so its values on the "+
				"mesh stand for another function. %s", need.what, s.meshFor(need))
			hasModeNote = hasModeNote || given.Role == problem.Mode
		}
		if need := s.need(given, true); need.halvings > 0 && (!isLifted || s.step <= s.Lifting.Time/2) {
			notes.AddNote("unresolved-data", "%s, which the step %.3g cannot follow, so the result may "+
				"be far off. %s", need.what, s.step, s.stepFor(need))
		}
	}
}

func (s *survey) meshFor(n need) string {
	grid := s.Mesh
	if math.Ldexp(float64(len(grid.Cells)), n.halvings*grid.Dim) > mesh.MaxCells {
		return fmt.Sprintf("Widen the feature, or give a mesh whose cells shrink to %.2g there.", n.spacing)
	}
	return fmt.Sprintf("Use %d times as many cells along each axis, or cells of %.2g there.",
		1<<n.halvings, n.spacing)
}

func (s *survey) stepFor(n need) string {
	steps := math.Round(s.T / n.spacing)
	if steps > study.MaxSteps {
		return fmt.Sprintf("Widen the feature, as it would take %.1g steps.", steps)
	}
	return fmt.Sprintf("Use a step of at most %.12g (T/%.0f).", n.spacing, steps)
}

// survey holds the formulas of a study against the mesh and the step of one run.
type survey struct {
	*system.System
	reader   *system.Variables
	formulas []parsed
	step     float64
	cells    func() *cellIndex
	modes    int
}

type parsed struct {
	problem.Given
	node *expr.Node
}

func newSurvey(sim *engine.Simulation) *survey {
	run := sim.Runs[0]
	if sim.Study.Kind != study.Expectation {
		// Coarser levels show what they miss in their errors.
		run = sim.Runs[len(sim.Runs)-1]
	}
	s := &survey{
		System: run.System,
		reader: run.System.Reader(),
		step:   sim.Study.Equation.T / float64(run.Steps),
		cells:  sync.OnceValue(func() *cellIndex { return newCellIndex(run.System.Mesh) }),
		modes:  min(len(sim.Study.Noise.Modes)+sim.Study.Noise.Count, mostModes),
	}
	if _, isContinuous := run.Scheme.(scheme.Equation); isContinuous {
		s.step = 0
	}
	list := sim.Study.Given(s.modes)
	for _, name := range sim.Study.Observables() {
		list = append(list, problem.Given{
			Name: fmt.Sprintf("The observable %q", name), Role: problem.Observable,
			Formula: sim.Study.Observe[name].Build,
		})
	}
	if phi := sim.Study.Functional; phi.IsSet() {
		list = append(list, problem.Given{Name: "The functional", Role: problem.Functional, Formula: phi.Build})
	}
	for _, given := range list {
		if node := s.reader.Read(given.Formula); node != nil {
			s.formulas = append(s.formulas, parsed{given, node})
		}
	}
	return s
}

// functions returns a formula in some states, so that a factor of u or v shows.
func (s *survey) functions(given parsed) (functions []*feature.Function) {
	shares := []float64{0.37, 0, -0.61, 1.9}
	if !given.node.Uses(s.reader.U) && !given.node.Uses(s.reader.V) {
		shares = shares[:1]
	}
	for _, share := range shares {
		state := system.Sizes{U: share * cmp.Or(s.Sizes.U, 1), V: 0.8 * share * cmp.Or(s.Sizes.V, 1)}
		f := s.reader.Function(given.node, state)
		if given.Role == problem.Functional {
			f.Domain.Low[feature.Time] = f.Domain.High[feature.Time]
		}
		functions = append(functions, f)
	}
	return functions
}

// need is how often a spacing must be halved, to what, and for which feature.
type need struct {
	halvings int
	spacing  float64
	what     string
}

// need searches a formula in time or in space, and again at each spacing that it would propose.
func (s *survey) need(given parsed, inTime bool) (found need) {
	isJudged := func(n *expr.Node) bool {
		return inTime && n == s.reader.Time || !inTime && slices.Contains(s.reader.Position[:], n)
	}
	if !given.node.Contains(isJudged) || inTime && given.Role >= problem.Observable {
		return found
	}
	budget := searchBudget
	if given.Role == problem.Mode {
		budget = min(budget, 4*searchBudget/s.modes+1)
	}
	for _, f := range s.functions(given) {
		size := sizeOf(given, f)
		for range mostRounds {
			n, isMissed := f.FindNarrow(s.sampling(given, f, inTime, found.halvings), size, budget)
			if !isMissed {
				break
			}
			spacing := s.step
			if !inTime {
				cell, _, _ := s.cells().locate(n.At, f.Domain)
				spacing = s.cells().extent(cell, n.Axis)
			}
			found.halvings = int(math.Log2(spacing/n.Width)) + spareHalvings
			found.spacing = math.Ldexp(spacing, -found.halvings)
			found.what = given.Name + s.describe(f, n)
		}
	}
	return found
}

// sizeOf returns what a feature of f is measured against. A positive a counts by its ratios, as a
// thin layer in which it is small reflects waves; so f becomes its logarithm.
func sizeOf(given parsed, f *feature.Function) float64 {
	least, _ := f.Bounds(f.Domain.Low[:], f.Domain.High[:])
	if given.Role == problem.Coefficient && least > 0 {
		bounds := f.Bounds
		f.Bounds = func(low, high []float64) (least, most float64) {
			least, most = bounds(low, high)
			return math.Log(least), math.Log(most)
		}
		return 1
	}
	size, _ := f.Peak(0)
	for _, bounds := range f.Terms {
		// Where the terms cancel, their rounding is no feature.
		peak, _ := (&feature.Function{Domain: f.Domain, Bounds: bounds}).Peak(0)
		size = max(size, 1e-11*peak)
	}
	return size
}

func (s *survey) sampling(given parsed, f *feature.Function, inTime bool, halved int) feature.Sampling {
	sampling := feature.Sampling{Misses: func(n feature.Narrow) bool {
		switch {
		case given.Role == problem.Force && f.IsLateStart(n):
			return false
		case inTime:
			_, _, isInMesh := s.cells().locate(n.At, f.Domain)
			return isInMesh
		}
		return s.cells().misses(f, n, halved, given.Role == problem.Coefficient)
	}}
	if inTime {
		sampling.Spacing[feature.Time] = math.Ldexp(s.step, -halved)
		return sampling
	}
	for axis, extent := range s.cells().widest {
		sampling.Spacing[axis] = math.Ldexp(extent, -halved)
	}
	return sampling
}

// describe gives the width of a feature, and those of its coordinates that the formula uses.
func (s *survey) describe(f *feature.Function, n feature.Narrow) string {
	if n.Axis == feature.Time {
		return fmt.Sprintf(" has a feature about %.1g long near t = %.4g", n.Width, n.At[n.Axis])
	}
	var place []string
	coordinates := strings.Split(s.Mesh.Place(mesh.Point(n.At[:3])), ", ")
	for axis, coordinate := range coordinates {
		if f.Domain.Low[axis] < f.Domain.High[axis] {
			place = append(place, coordinate)
		}
	}
	return fmt.Sprintf(" has a feature about %.1g wide near %s", n.Width, strings.Join(place, ", "))
}
