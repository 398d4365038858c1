package diagnose

import (
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// negligible is the relative size of rounding errors such as sin π.
const negligible = 1e-8

const roughData = "The jump makes the data rough, " +
	"so expect lower orders and an energy that grows as the mesh is refined."

// checkDataOnBoundary notes initial data that the fixed nodes do not take on.
func checkDataOnBoundary(sim *engine.Simulation, notes *note.List) {
	m := sim.Examined.System
	fixed := m.Space.Unknowns.Fixed
	u, v := sim.Examined.Start()
	for i, values := range sim.Examined.InitialValues() {
		size := magnitude.Largest([][]float64{u, v}[i])
		if f := []*expr.Node{m.U0, m.V0}[i]; !f.IsOpaque() {
			// A short wave may be zero, up to rounding, at all nodes.
			between := sim.Examined.EvaluateAt(f, pointsInCells(m.Mesh), 0, nil, nil, 0)
			size = max(size, magnitude.LargestFinite(between))
		}
		verb, value := "is", "0"
		if l := m.Lifting; l != nil {
			size = max(size, []float64{l.Sizes.U, l.Sizes.V}[i])
			if l.Derivatives[0].IsOpaque() {
				size *= 1e4 // its g_t is a quotient
			}
			verb, value = "differs from the boundary's by", "the boundary's value"
		}
		isOff := func(node int32) bool { return !(math.Abs(values[node]) <= negligible*size) }
		if at := slices.IndexFunc(fixed, isOff); at >= 0 {
			notes.AddNote("boundary-data",
				"%c0 %s %.3g at the boundary point %s, and was set to %s there. %s", "uv"[i], verb,
				values[fixed[at]], m.Mesh.Place(m.Mesh.Points[fixed[at]]), value, roughData)
		}
	}
}

// pointsInCells returns a point in each of some cells, at a place that keeps step with no wave.
func pointsInCells(grid *mesh.Mesh) []mesh.Point {
	return lists.Map(lists.Spread(len(grid.Cells), 1024), func(cell int) mesh.Point {
		point := grid.Centroid(cell)
		for axis, offset := range grid.CornerPoints(cell)[0].Minus(point) {
			point[axis] += offset / math.Pi
		}
		return point
	})
}

// checkDataAcrossPeriod notes initial data that differ between periodic sides.
func checkDataAcrossPeriod(sim *engine.Simulation, notes *note.List) {
	m := sim.Examined.System
	unknowns := m.Space.Unknowns
	place := func(node int32) string { return m.Mesh.Place(m.Mesh.Points[node]) }
	for i, values := range sim.Examined.InitialValues() {
		if node, found := unknowns.OffPeriod(values, magnitude.LargestFinite(values)); found {
			original := unknowns.Original(node)
			notes.AddNote("boundary-data", "%c0 is %.3g at %s and %.3g at %s, which is the same point of "+
				"a periodic boundary and takes the first value. %s",
				"uv"[i], values[original], place(original), values[node], place(node), roughData)
		}
	}
}

// checkBoundary compares the boundary with the modes and with the step.
func checkBoundary(sim *engine.Simulation, notes *note.List) {
	m := sim.Runs[0].System
	b := sim.Study.Equation.BoundaryOn(m.Mesh)
	given := sim.Study.Noise
	isPeriodic := len(b.Periodic) > 0
	if (b.Free || isPeriodic) && given.SineModes > 0 || isPeriodic && given.CosineModes > 0 {
		notes.AddNote("modes", "These modes are not the waves of this boundary. SineModes fit a fixed one, "+
			"CosineModes (cosine_modes) a free one, and FourierModes (fourier_modes) a periodic one.")
	}
	step := longestStep(sim)
	if m.Lifting != nil && m.Lifting.Rough {
		notes.AddNote("unresolved-data", "The boundary's value is not smooth inside the domain. Schemes "+
			"step u less that value, so they lose accuracy, and some gain much energy. "+
			"Let it continue smoothly, as (1 − x)·sin t does from the end x = 0.")
	}
	if m.Lifting != nil && step > m.Lifting.Time/2 {
		notes.AddNote("unresolved-data", "The boundary's value changes within a time of %.2g, which the "+
			"step %.2g cannot follow, so the result may be far off. Use a step well below that.",
			m.Lifting.Time, step)
	}
	if m.Space.LostEigenvalue()*step*m.T > 1e-6 {
		notes.AddNote("scale", "Nothing holds the mean of u, and at steps this long rounding moves it. "+
			"Check the units of T and a, or use a shorter step.")
	}
}

func longestStep(sim *engine.Simulation) float64 {
	fewest := slices.Min(lists.Map(sim.Runs, func(run *engine.Run) int { return run.Steps }))
	return sim.Study.Equation.T / float64(fewest)
}
