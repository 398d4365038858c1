package model

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/memory"
)

// Limits on the noise.
const (
	MaxModes      = 10_000
	MaxModeValues = 500_000_000 // nodes times modes
)

func (m *Model) interpolateModes() error {
	if m.Spec.Kernel != nil {
		return m.factorKernel()
	}
	points := m.Spec.Mesh.Points
	m.ModeCount = len(m.Spec.Modes)
	if m.ModeCount*len(points) > MaxModeValues {
		return fmt.Errorf("the noise has %d modes on %d nodes, and the limit is %d values in all; use fewer modes", m.ModeCount, len(points), MaxModeValues)
	}
	if err := memory.Check(8 * float64(m.ModeCount*len(points))); err != nil {
		return err
	}
	m.Modes = make([]float64, m.ModeCount*len(points))
	for j, mode := range m.Spec.Modes {
		field := fmt.Sprint("mode ", j+1)
		f, err := m.Parse(field, mode, OfPlace)
		if err != nil {
			return err
		}
		for node, value := range m.evaluate(f, points, nil) {
			if !isFinite(value) {
				return fmt.Errorf("%s is %v at %s; a mode must be finite at every node", field, value, m.Spec.Mesh.Place(points[node]))
			}
			m.Modes[node*m.ModeCount+j] = value
		}
	}
	return nil
}

func (m *Model) variance() []float64 {
	q := make([]float64, len(m.Spec.Mesh.Points))
	for i, value := range m.Modes {
		q[i/m.ModeCount] += value * value
	}
	return q
}
