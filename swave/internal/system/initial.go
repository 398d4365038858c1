package system

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// The outputs of the plan of the initial data.
const (
	initialU = iota
	initialV
)

// initialValues returns u₀ or v₀, of the first lane and with their boundary values.
func (b *Batch) initialValues(which int) []float64 {
	values := make([]float64, b.System.Space.Nodes())
	for node := range values {
		values[node] = b.initial.Output(which).At(0, node)[0]
	}
	return values
}

// checkInitialData refuses data that have no value at an unknown.
// It describes those that are not zero on the boundary.
func (b *Batch) checkInitialData() (offBoundary []string, err error) {
	m := b.System
	grid := m.Spec.Mesh
	for i, f := range []*expr.Node{m.U0, m.V0} {
		name := []string{initialU: "u0", initialV: "v0"}[i]
		values := b.initialValues(i)
		size := 0.0
		for node, value := range values {
			if m.Space.Unknowns.IsFixed(node) {
				continue
			}
			size = max(size, math.Abs(value))
			if !(size <= Largest) {
				return nil, fmt.Errorf("%s is %g at %s; "+
					"it must be finite at every interior node, in units that keep it below %g",
					name, value, grid.Place(grid.Points[node]), Largest)
			}
		}
		if !f.IsOpaque() && f.Kind != expr.Constant {
			// A short wave may be zero, up to rounding, at all nodes.
			size = max(size, largestFinite(b.onGauge(f)))
		}
		verb := "is"
		if m.Drive != nil {
			size = max(size, []float64{m.Drive.size.U, m.Drive.size.V}[i])
			if m.Drive.Derivatives[0].IsOpaque() {
				size *= 1e4 // its g_t is a quotient
			}
			verb = "differs from the boundary's by"
		}
		fixed := m.Space.Unknowns.Fixed
		at := slices.IndexFunc(fixed, func(node int32) bool {
			return !(math.Abs(values[node]) <= negligible*size)
		})
		if at >= 0 {
			node := fixed[at]
			offBoundary = append(offBoundary, fmt.Sprintf("%s %s %.3g at the boundary point %s",
				name, verb, values[node], grid.Place(grid.Points[node])))
		}
	}
	return offBoundary, nil
}

// startOf is initialValues with zeros at the fixed nodes, as the first step sees them.
func (b *Batch) startOf(which int) []float64 {
	values := b.initialValues(which)
	for _, node := range b.System.Space.Unknowns.Fixed {
		values[node] = 0
	}
	return values
}

// checkPeriod describes the initial data that differ between periodic sides.
func (b *Batch) checkPeriod() (offPeriod []string) {
	grid := b.System.Spec.Mesh
	for i, name := range []string{initialU: "u0", initialV: "v0"} {
		values := b.initialValues(i)
		if image, found := b.System.offPeriod(values, largestFinite(values)); found {
			original := b.System.Space.Unknowns.Original(image)
			offPeriod = append(offPeriod, fmt.Sprintf("%s is %.3g at %s and %.3g at %s", name,
				values[original], grid.Place(grid.Points[original]),
				values[image], grid.Place(grid.Points[image])))
		}
	}
	return offPeriod
}

// offPeriod finds an image at which a function of that size differs from its original.
func (m *System) offPeriod(values []float64, size float64) (image int32, found bool) {
	unknowns := m.Space.Unknowns
	for _, image := range unknowns.Duplicates {
		if !(math.Abs(values[image]-values[unknowns.Original(image)]) <= 1e-6*size) {
			return image, true
		}
	}
	return 0, false
}
