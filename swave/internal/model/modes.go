package model

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
)

// Limits on the noise.
const (
	MaxModes      = 10_000
	MaxModeValues = 500_000_000 // nodes times modes
)

// CheckModes refuses a table of modes before it is made.
func CheckModes(modes int, nodes float64) error {
	values := float64(modes) * nodes
	if values > MaxModeValues {
		return fmt.Errorf("the noise has %d modes on %.0f nodes, and the limit is %d values in all; use fewer modes",
			modes, nodes, MaxModeValues)
	}
	return memory.Check(8 * values)
}

// discretiseModes interpolates the modes that the mesh resolves.
// The interpolant of any other would pose as a low mode, so it is projected.
func (m *Model) discretiseModes() error {
	if m.Spec.Kernel != nil {
		return m.discretiseKernel()
	}
	grid := m.Spec.Mesh
	if err := CheckModes(len(m.Spec.Modes), float64(len(grid.Points))); err != nil {
		return err
	}
	m.allocateModes(len(m.Spec.Modes))
	for j, mode := range m.Spec.Modes {
		field := fmt.Sprint("mode ", j+1)
		f, err := m.Parse(field, mode, OfPlace)
		if err != nil {
			return err
		}
		values := m.evaluate(f, grid.Points, nil)
		if isFinite(largestOf(values)) && !m.gauge().resolves(m.evaluate(f, m.gauge().points, nil)) {
			values = m.project(f)
			m.Projected++
		}
		if node := slices.IndexFunc(values, func(x float64) bool { return !isFinite(x) }); node >= 0 {
			return fmt.Errorf("%s is %v at %s; a mode must be finite at every node",
				field, values[node], grid.Place(grid.Points[node]))
		}
		m.setMode(j, values)
	}
	return nil
}

func (m *Model) allocateModes(count int) {
	m.ModeCount = count
	m.Modes = make([]float64, count*len(m.Spec.Mesh.Points))
}

func (m *Model) setMode(j int, values []float64) {
	for node, value := range values {
		m.Modes[node*m.ModeCount+j] = value
	}
}

func (m *Model) mode(j int) []float64 {
	values := make([]float64, len(m.Spec.Mesh.Points))
	for node := range values {
		values[node] = m.Modes[node*m.ModeCount+j]
	}
	return values
}

func (m *Model) variance() []float64 {
	q := make([]float64, len(m.Spec.Mesh.Points))
	for i, value := range m.Modes {
		q[i/m.ModeCount] += value * value
	}
	return q
}
