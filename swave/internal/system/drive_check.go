package system

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// driveProbe evaluates g and its derivatives for one of some fixed samples.
type driveProbe struct {
	*Drive
	batch *Batch
	lane  int
}

func (p driveProbe) at(order int, points []mesh.Point, times []float64) []float64 {
	m := p.batch.System
	values := map[*expr.Node][]float64{m.Time: times}
	for name, operand := range p.batch.random {
		values[m.Graph.Var(name)] = slices.Repeat(operand.Rows[0][p.lane:][:1], len(times))
	}
	return m.evaluate(p.Derivatives[order], points, values)
}

// checkDrive refuses a g that has no value, is not periodic, or jumps in time, and measures it.
func (m *System) checkDrive(d *Drive) error {
	p := driveProbe{Drive: d, batch: m.NewBatch(0)}
	p.batch.draw(0, lanes.Width)
	if err := p.checkInSpace(); err != nil {
		return err
	}
	d.Time = math.Inf(1)
	value := d.Derivatives[0]
	if !value.Uses(m.Time) {
		return nil
	}
	count := 4
	if m.maySwitch(value) {
		count = 128
	}
	fixed := m.Space.Unknowns.Fixed
	nodes := []int{int(fixed[0]), int(fixed[len(fixed)-1])}
	nodes = append(nodes, spreadCells(m.Space.Nodes(), count)...)
	for _, i := range spreadCells(len(fixed), count) {
		nodes = append(nodes, int(fixed[i]))
	}
	for i := range max(len(nodes), 2*lanes.Width) {
		p.lane = i / 2 % lanes.Width
		point := m.Spec.Mesh.Points[nodes[i%len(nodes)]]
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
func (m *System) maySwitch(f *expr.Node) bool {
	smooth := []string{"sin", "cos", "exp", "tanh", "sinh", "atan", "erf"}
	return f.Contains(func(n *expr.Node) bool {
		return n.Kind == expr.Applied && !slices.Contains(smooth, n.Function.Name) && n.Uses(m.Time)
	})
}

func (p driveProbe) checkInSpace() error {
	m := p.batch.System
	grid := m.Spec.Mesh
	space := m.FixedSpace()
	bend := 0.0
	for _, share := range []float64{0, 0.05, 0.3, probedTime, 1} {
		times := slices.Repeat([]float64{share * m.Spec.T}, len(grid.Points))
		var values [3][]float64
		for order := range values {
			values[order] = p.at(order, grid.Points, times)
			isTooLarge := func(x float64) bool { return !(math.Abs(x) <= Largest) }
			if node := slices.IndexFunc(values[order], isTooLarge); node >= 0 {
				return fmt.Errorf("boundary_value or its derivative in t is %v at %s, t = %g; "+
					"it must be finite at all nodes, the inner ones too",
					values[order][node], grid.Place(grid.Points[node]), times[0])
			}
		}
		p.size.U = max(p.size.U, largestOf(values[0]))
		p.size.V = max(p.size.V, largestOf(values[1]))
		if image, found := m.offPeriod(values[0], p.size.U); found {
			return fmt.Errorf("boundary_value differs between the periodic sides, as at %s; "+
				"give one that is periodic too", grid.Place(grid.Points[image]))
		}
		// This is how far a node's value is from the mean of its neighbours'.
		pull := space.Multiply(space.Stiffness, values[0])
		for _, node := range space.Unknowns.Nodes {
			if !grid.Boundary[node] {
				bend = max(bend, math.Abs(pull[node])/space.Stiffness[space.Find(node, node)])
			}
		}
	}
	p.Rough = bend > 0.15*p.size.U
	return nil
}

// measure looks along the whole time at one point.
func (p driveProbe) measure(point mesh.Point) {
	const parts = 2048
	times := make([]float64, parts+1)
	for i := range times {
		times[i] = p.batch.System.Spec.T * float64(i) / parts
	}
	points := slices.Repeat([]mesh.Point{point}, len(times))
	p.size.U = max(p.size.U, largestFinite(p.at(0, points, times)))
	if acceleration := largestFinite(p.at(2, points, times)); acceleration > 0 {
		p.Time = min(p.Time, math.Sqrt(p.size.U/acceleration))
	}
}

// findJump looks for a time at which g or g_t changes by more than its derivative explains, however
// closely one looks.
func (p driveProbe) findJump(point mesh.Point) (time float64, found bool) {
	const parts = 256
	final := p.batch.System.Spec.T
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
			size = max(size, largestOf(values))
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
		if unexplained > share*max(size, p.size.U/math.Pow(final, float64(order))) && isInside {
			return time, true
		}
	}
	return 0, false
}
