package system

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Assemble gives the system its Space, with K from the Coefficient at the centroids of the cells.
func (m *System) Assemble(options fem.Options) (err error) {
	grid := m.Mesh
	m.RandomMedium = slices.ContainsFunc(m.Coefficient, func(entry *expr.Node) bool {
		return entry.Contains(m.IsRandomVariable)
	})
	if m.RandomMedium {
		m.Space = fem.NewSpaceWith(grid, options, nil)
		m.coefficientPlan = program.Compile(m.Coefficient, m.Variation)
		return nil
	}
	values := map[*expr.Node][]float64{}
	centroids := grid.Centroids()
	entries := make([][]float64, len(m.Coefficient))
	for i, entry := range m.Coefficient {
		if values[entry] == nil {
			values[entry] = m.Evaluate(entry, centroids, nil)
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
	dim := m.Mesh.Axes()
	a := fem.Isotropic(1)
	for i := range m.Coefficient {
		a[i/dim][i%dim] = entry(i)
	}
	return a
}

// checkTensor refuses a cell's a unless it is finite, symmetric and positive definite.
func (m *System) checkTensor(a fem.Tensor, cell int) error {
	grid := m.Mesh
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
	case !(size <= magnitude.Max):
		return "finite"
	case asymmetry > 1e-12*size:
		return "symmetric"
	case a[0][0] <= 0 || minor <= 0 || determinant <= 0:
		return "positive definite"
	}
	return ""
}

// newCoefficientMachine computes a at the centroids of the cells.
func (b *Batch) newCoefficientMachine() *program.Machine {
	m := b.System
	var centroids []mesh.Point
	inputs := func(variable *expr.Node) *lanes.Operand {
		axis := slices.Index(m.Position[:], variable)
		if axis < 0 {
			return b.Operand(variable)
		}
		if centroids == nil {
			centroids = m.Mesh.Centroids()
		}
		return lanes.Field(lanes.Spread(Coordinates(centroids, axis)))
	}
	return m.coefficientPlan.NewMachine(len(m.Mesh.Cells), inputs, nil)
}

// assemble gives each lane its own K.
func (b *Batch) assemble(first, count int) error {
	m := b.System
	b.coefficient.Prepare()
	var a [3][3]*lanes.Operand
	entries := make([]*lanes.Operand, len(m.Coefficient))
	for i, entry := range m.Coefficient {
		entries[i] = b.coefficient.Output(i)
		if !entry.Is(0) {
			a[i/m.Mesh.Axes()][i%m.Mesh.Axes()] = entries[i]
		}
	}
	for lane := range count {
		for cell := range m.Mesh.Cells {
			tensor := m.tensor(func(i int) float64 { return entries[i].At(0, cell)[lane] })
			if err := m.checkTensor(tensor, cell); err != nil {
				return fmt.Errorf("sample %d: %w", first+lane, err)
			}
		}
	}
	b.Medium.Assemble(&a)
	return nil
}

// FixedSpace returns a space with one A for all samples: the system's, or that of a = 1 if the
// medium is random.
func (m *System) FixedSpace() *fem.Space {
	if !m.RandomMedium {
		return m.Space
	}
	one := func(int) fem.Tensor { return fem.Isotropic(1) }
	return fem.NewSpaceWith(m.Space.Mesh, m.Space.Options, one)
}
