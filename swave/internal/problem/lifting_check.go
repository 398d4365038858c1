package problem

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// liftingProbe evaluates g and its derivatives for one of some fixed samples.
type liftingProbe struct {
	*system.Lifting
	batch *system.Batch
	lane  int
}

func (p liftingProbe) at(order int, points []mesh.Point, times []float64) []float64 {
	return p.batch.EvaluateAt(p.Derivatives[order], points, p.lane, nil, nil, times...)
}

// checkLifting refuses a g that has no value, is not periodic, or jumps in time, and measures it.
func checkLifting(m *system.System, d *system.Lifting) error {
	p := liftingProbe{Lifting: d, batch: m.NewSpecimen(lanes.Width)}
	if err := p.checkInSpace(); err != nil {
		return err
	}
	d.Time = math.Inf(1)
	value := d.Derivatives[0]
	if !value.Uses(m.Time) {
		return nil
	}
	count := 4
	if maySwitch(value, m.Time) {
		count = 128
	}
	fixed := m.Space.Unknowns.Fixed
	nodes := []int{int(fixed[0]), int(fixed[len(fixed)-1])}
	nodes = append(nodes, lists.Spread(m.Space.Nodes(), count)...)
	for _, i := range lists.Spread(len(fixed), count) {
		nodes = append(nodes, int(fixed[i]))
	}
	for i := range max(len(nodes), 2*lanes.Width) {
		p.lane = i / 2 % lanes.Width
		point := m.Mesh.Points[nodes[i%len(nodes)]]
		p.measure(point)
		if time, found := p.findJump(point); found {
			return jumpAt(time, value.IsOpaque())
		}
	}
	return nil
}

func jumpAt(time float64, isGoCode bool) error {
	if isGoCode {
		return fmt.Errorf("boundary_value jumps near t = %.4g, or changes too fast for the "+
			"differences that a Go function needs; give a formula that is smooth in t", time)
	}
	return fmt.Errorf("boundary_value or its derivative in t jumps near t = %.4g, and the force of "+
		"that would be lost. Start and stop the motion smoothly, as (t<1)*sin(pi*t)^2 does", time)
}

// maySwitch reports whether a formula has a part that is not smooth in t.
func maySwitch(f, time *expr.Node) bool {
	smooth := []string{"sin", "cos", "exp", "tanh", "sinh", "atan", "erf"}
	return f.Contains(func(n *expr.Node) bool {
		return n.Kind == expr.Applied && !slices.Contains(smooth, n.Function.Name) && n.Uses(time)
	})
}

func (p liftingProbe) checkInSpace() error {
	m := p.batch.System
	grid := m.Mesh
	space := m.FixedSpace()
	bend := 0.0
	for _, share := range []float64{0, 0.05, 0.3, system.ProbedTime, 1} {
		times := slices.Repeat([]float64{share * m.T}, len(grid.Points))
		var values [3][]float64
		for order := range values {
			values[order] = p.at(order, grid.Points, times)
			isTooLarge := func(x float64) bool { return !(math.Abs(x) <= magnitude.Max) }
			if node := slices.IndexFunc(values[order], isTooLarge); node >= 0 {
				return fmt.Errorf("boundary_value or its derivative in t is %v at %s, t = %g; "+
					"it must be finite at all nodes, the inner ones too",
					values[order][node], grid.Place(grid.Points[node]), times[0])
			}
		}
		p.Sizes.U = max(p.Sizes.U, magnitude.Largest(values[0]))
		p.Sizes.V = max(p.Sizes.V, magnitude.Largest(values[1]))
		if node, found := m.Space.Unknowns.OffPeriod(values[0], p.Sizes.U); found {
			return fmt.Errorf("boundary_value differs between the periodic sides, as at %s; "+
				"give one that is periodic too", grid.Place(grid.Points[node]))
		}
		// This is how far a node's value is from the mean of its neighbours'.
		pull := space.Multiply(space.Stiffness, values[0])
		for _, node := range space.Unknowns.Nodes {
			if !grid.Boundary[node] {
				bend = max(bend, math.Abs(pull[node])/space.Stiffness[space.Find(node, node)])
			}
		}
	}
	p.Rough = bend > 0.15*p.Sizes.U
	return nil
}

// measure looks along the whole time at one point.
func (p liftingProbe) measure(point mesh.Point) {
	const parts = 2048
	times := make([]float64, parts+1)
	for i := range times {
		times[i] = p.batch.System.T * float64(i) / parts
	}
	points := slices.Repeat([]mesh.Point{point}, len(times))
	p.Sizes.U = max(p.Sizes.U, magnitude.LargestFinite(p.at(0, points, times)))
	if acceleration := magnitude.LargestFinite(p.at(2, points, times)); acceleration > 0 {
		p.Time = min(p.Time, math.Sqrt(p.Sizes.U/acceleration))
	}
}

// findJump looks for a time at which g or g_t changes by more than its derivative explains, however
// closely one looks.
func (p liftingProbe) findJump(point mesh.Point) (time float64, found bool) {
	const parts = 256
	final := p.batch.System.T
	// Quotients blur what is closer than a thousandth of T.
	zooms, share := 4, 1e-6
	if p.Derivatives[0].IsOpaque() {
		zooms, share = 1, 0.05
	}
	points := slices.Repeat([]mesh.Point{point}, parts+1)
	times := make([]float64, parts+1)
	for order := range 2 {
		size, unexplained := 0.0, 0.0
		time = 0
		span := final
		for range zooms {
			span /= parts
			for i := range times {
				times[i] = min(final, time+float64(i)*span)
			}
			values := p.at(order, points, times)
			slopes := p.at(order+1, points, times)
			size = max(size, magnitude.Largest(values))
			unexplained = 0
			for i := range parts {
				gap := math.Abs(values[i+1] - values[i] - span*(slopes[i]+slopes[i+1])/2)
				if gap > unexplained {
					unexplained = gap
					time = times[i]
				}
			}
		}
		// A switch at the end changes nothing before it.
		isInside := time < (1-1e-6)*final
		if unexplained > share*max(size, p.Sizes.U/math.Pow(final, float64(order))) && isInside {
			return time, true
		}
	}
	return 0, false
}
