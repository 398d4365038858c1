package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Drive is the value g that the fixed nodes follow. It is interpolated at all nodes.
type Drive struct {
	// Derivatives are g, g_t and g_tt.
	Derivatives [3]*expr.Node
	// Whole turns the state into u and into v.
	Whole [2]*program.Plan
	size  Sizes
}

// IsMoved reports whether the boundary's value changes with time.
func (m *Model) IsMoved() bool { return m.Drive != nil && !m.Drive.Derivatives[1].Is(0) }

// addDrive rewrites the equation for w = u − g. Its force −K g is not pointwise, and is left to the
// step.
func (m *Model) addDrive() error {
	if m.Spec.Boundary.Value == nil {
		return nil
	}
	scope := m.scope("boundary_value", OfState)
	for _, variable := range []*expr.Node{m.U, m.V} {
		delete(scope.Names, variable.Name)
		scope.Barred[variable.Name] = "the boundary's value depends on the place and on t alone"
	}
	value, err := m.parseIn(scope, "boundary_value", m.Spec.Boundary.Value)
	if err != nil || value.Is(0) {
		return err
	}
	g := m.Graph
	d := &Drive{Derivatives: [3]*expr.Node{value}}
	for order, by := range [][]*expr.Node{{m.Time}, {m.Time, m.Time}} {
		if value.IsOpaque() {
			d.Derivatives[1+order] = m.quotient(value, by...)
		} else {
			d.Derivatives[1+order] = g.Partial(value, by...)
		}
	}
	if err := m.checkDrive(d); err != nil {
		return err
	}
	u := g.Add(m.U, value)
	v := g.Add(m.V, d.Derivatives[1])
	d.Whole = [2]*program.Plan{m.Compile(u), m.Compile(v)}
	m.F = g.Sub(m.At(m.F, u, v, m.Time), d.Derivatives[2])
	m.Forcing = m.At(m.Forcing, u, v, m.Time)
	m.Sigma = m.At(m.Sigma, u, v, m.Time)
	m.U0 = g.Sub(m.U0, m.At(value, m.U, m.V, g.Const(0)))
	m.V0 = g.Sub(m.V0, m.At(d.Derivatives[1], m.U, m.V, g.Const(0)))
	m.initialPlan = program.Compile([]*expr.Node{m.U0, m.V0}, m.Variation)
	m.Drive = d
	return nil
}

// driveProbe evaluates g and its derivatives for one fixed sample.
type driveProbe struct {
	*Drive
	batch *Batch
}

func (p driveProbe) at(order int, points []mesh.Point, times []float64) []float64 {
	m := p.batch.Model
	values := map[*expr.Node][]float64{m.Time: times}
	for name, operand := range p.batch.random {
		values[m.Graph.Var(name)] = slices.Repeat(operand.Rows[0][:1], len(times))
	}
	return m.evaluate(p.Derivatives[order], points, values)
}

// checkDrive refuses a g that has no value, is not periodic, or jumps in time, and finds its size.
func (m *Model) checkDrive(d *Drive) error {
	grid := m.Spec.Mesh
	p := driveProbe{d, m.NewBatch(0)}
	p.batch.draw(0, 1)
	var liveliest mesh.Point
	for _, share := range []float64{0, 0.05, 0.3, probedTime, 1} {
		times := slices.Repeat([]float64{share * m.Spec.T}, len(grid.Points))
		for order, size := range []*float64{&d.size.U, &d.size.V, new(float64)} {
			values := p.at(order, grid.Points, times)
			for node, value := range values {
				if !(math.Abs(value) <= Largest) {
					return fmt.Errorf("boundary_value or its derivative in t is %v at %s, t = %g; "+
						"it must be finite at all nodes, the inner ones too",
						value, grid.Place(grid.Points[node]), times[0])
				}
				if order == 0 && math.Abs(value) > *size {
					liveliest = grid.Points[node]
				}
				*size = max(*size, math.Abs(value))
			}
			if image, found := m.offPeriod(values, *size); found && order == 0 {
				return fmt.Errorf("boundary_value differs between the periodic sides, as at %s; "+
					"give one that is periodic too", grid.Place(grid.Points[image]))
			}
		}
	}
	fixed := m.Space.Unknowns.Fixed
	for _, point := range []mesh.Point{
		liveliest, grid.Points[fixed[0]], grid.Points[fixed[len(fixed)/2]],
		grid.Points[fixed[len(fixed)-1]],
	} {
		if time, found := p.findJump(point); found {
			return fmt.Errorf("boundary_value or its derivative in t jumps near t = %.4g, and the "+
				"force of that would be lost. Start and stop the motion smoothly, "+
				"as (t<1)*sin(pi*t)^2 does", time)
		}
	}
	return nil
}

// findJump looks for a time at which g or g_t changes by more than its derivative explains, however
// closely one looks.
func (p driveProbe) findJump(point mesh.Point) (time float64, found bool) {
	const parts = 256
	final := p.batch.Model.Spec.T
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
		// A switch at either end of the time changes nothing in between.
		isInside := time > 1e-6*final && time < (1-1e-6)*final
		if unexplained > share*max(size, p.size.U/math.Pow(final, float64(order))) && isInside {
			return time, true
		}
	}
	return 0, false
}
