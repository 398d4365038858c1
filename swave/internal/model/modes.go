package model

import (
	"fmt"
	"slices"
)

// discretiseModes interpolates the modes that the mesh resolves.
// The interpolant of any other would pose as a low mode, so it is projected.
func (m *Model) discretiseModes() error {
	if m.Spec.Kernel != nil {
		return m.discretiseKernel()
	}
	if m.Spec.Rough != nil {
		return m.discretiseRough()
	}
	grid := m.Spec.Mesh
	if err := CheckModes(len(m.Spec.Modes), float64(len(grid.Points))); err != nil {
		return err
	}
	table := newModeTable(len(grid.Points), len(m.Spec.Modes))
	for j, mode := range m.Spec.Modes {
		field := fmt.Sprint("mode ", j+1)
		f, err := m.Parse(field, mode, OfPlace)
		if err != nil {
			return err
		}
		values := m.evaluate(f, grid.Points, nil)
		gauge := m.gauge()
		if isFinite(largestOf(values)) && !gauge.resolves(m.evaluate(f, gauge.points, nil)) {
			values = m.project(f)
			m.Projected++
		}
		node := slices.IndexFunc(values, func(x float64) bool { return !isFinite(x) })
		if node >= 0 {
			return fmt.Errorf("%s is %v at %s; a mode must be finite at every node",
				field, values[node], grid.Place(grid.Points[node]))
		}
		table.setMode(j, values)
	}
	m.SetNoise(table)
	return nil
}
