package system

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

func (m *System) parseCoefficient() (err error) {
	a := m.Spec.A
	dim := m.Spec.Mesh.Axes()
	scalar := len(a) == 1 && len(a[0]) == 1
	misfits := func(row []Formula) bool { return len(row) != dim }
	square := len(a) == dim && !slices.ContainsFunc(a, misfits)
	if !scalar && !square {
		return fmt.Errorf("a must be one formula or %d rows of %[1]d on this mesh; "+
			"change its shape", dim)
	}
	centres := m.Spec.Mesh.Centroids
	for i := range dim {
		for j := range dim {
			entry := m.Graph.Const(0)
			if !scalar {
				entry, err = m.parseAt(centres, fmt.Sprintf("a[%d][%d]", i+1, j+1), a[i][j], OfSample)
			} else if i == j {
				entry, err = m.parseAt(centres, "a", a[0][0], OfSample)
			}
			if err != nil {
				return err
			}
			m.coefficient = append(m.coefficient, entry)
			m.RandomMedium = m.RandomMedium || entry.Contains(m.isRandom)
		}
	}
	return nil
}

func (m *System) assemble() error {
	grid := m.Spec.Mesh
	unknowns, err := m.findUnknowns()
	if err != nil {
		return err
	}
	options := fem.Options{Unknowns: unknowns, Lumped: m.Spec.Lumped}
	if m.RandomMedium {
		m.Space = fem.NewSpaceWith(grid, options, nil)
		m.coefficientPlan = program.Compile(m.coefficient, m.Variation)
		return nil
	}
	values := map[*expr.Node][]float64{}
	centroids := grid.Centroids()
	entries := make([][]float64, len(m.coefficient))
	for i, entry := range m.coefficient {
		if values[entry] == nil {
			values[entry] = m.evaluate(entry, centroids, nil)
		}
		entries[i] = values[entry]
	}
	m.Space = fem.NewSpaceWith(grid, options, func(cell int) fem.Tensor {
		a := m.tensor(func(i int) float64 { return entries[i][cell] })
		if err == nil {
			err = m.checkTensor(a, cell)
		}
		return a
	})
	return err
}

// tensor collects a from its entries, row by row. Beyond the mesh's dimension it is the identity.
func (m *System) tensor(entry func(i int) float64) fem.Tensor {
	dim := m.Spec.Mesh.Axes()
	a := fem.Isotropic(1)
	for i := range m.coefficient {
		a[i/dim][i%dim] = entry(i)
	}
	return a
}

// checkTensor refuses a cell's a unless it is finite, symmetric and positive definite.
func (m *System) checkTensor(a fem.Tensor, cell int) error {
	grid := m.Spec.Mesh
	property := missingProperty(a, grid.Axes())
	if property == "" {
		return nil
	}
	rows := make([][]float64, grid.Axes())
	for i := range rows {
		rows[i] = slices.Clone(a[i][:grid.Axes()])
	}
	return fmt.Errorf("a is not %s at %s, where it is %.4g; "+
		"it must be finite, symmetric and positive definite in every cell",
		property, grid.Place(grid.Centroid(cell)), rows)
}

// missingProperty names what a coefficient must be and is not. It is empty for a sound one.
func missingProperty(a fem.Tensor, dim int) string {
	size := 0.0
	asymmetry := 0.0
	for i := range dim {
		for j := range dim {
			size = max(size, math.Abs(a[i][j]))
			asymmetry = max(asymmetry, math.Abs(a[i][j]-a[j][i]))
		}
	}
	// Minors of a itself could leave the range of a double.
	unit := a
	for i := range dim {
		for j := range dim {
			unit[i][j] /= size
		}
	}
	minor := unit[0][0]*unit[1][1] - unit[0][1]*unit[1][0]
	determinant := unit[0].Dot(unit[1].Cross(unit[2]))
	switch {
	case !(size <= Largest):
		return "finite"
	case asymmetry > 1e-12*size:
		return "symmetric"
	case a[0][0] <= 0 || minor <= 0 || determinant <= 0:
		return "positive definite"
	}
	return ""
}
