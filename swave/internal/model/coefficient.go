package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func (m *Model) parseCoefficient() (err error) {
	a, dim := m.Spec.A, m.Spec.Mesh.Dim
	scalar := len(a) == 1 && len(a[0]) == 1
	if !scalar && (len(a) != dim || slices.ContainsFunc(a, func(row []Formula) bool { return len(row) != dim })) {
		return fmt.Errorf("a must be one formula or %d rows of %[1]d on this mesh; change its shape", dim)
	}
	for i := range dim {
		for j := range dim {
			entry := m.Graph.Const(0)
			if !scalar {
				entry, err = m.Parse(fmt.Sprintf("a[%d][%d]", i+1, j+1), a[i][j], OfSample)
			} else if i == j {
				entry, err = m.Parse("a", a[0][0], OfSample)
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

func (m *Model) assemble() error {
	grid := m.Spec.Mesh
	if m.RandomMedium {
		m.Space, m.medium = fem.NewSpace(grid, nil), program.Compile(m.coefficient, m.Variation)
		return nil
	}
	values, centroids := map[*expr.Node][]float64{}, grid.Centroids()
	entries := make([][]float64, len(m.coefficient))
	for i, entry := range m.coefficient {
		if values[entry] == nil {
			values[entry] = m.evaluate(entry, centroids, nil)
		}
		entries[i] = values[entry]
	}
	var fault error
	m.Space = fem.NewSpace(grid, func(cell int) fem.Tensor {
		a, err := m.tensor(cell, func(entry int) float64 { return entries[entry][cell] }, fault == nil)
		fault = cmp.Or(fault, err)
		return a
	})
	return fault
}

// tensor collects a in a cell and, if asked to, refuses it unless it is symmetric positive definite.
func (m *Model) tensor(cell int, entry func(int) float64, check bool) (fem.Tensor, error) {
	grid, a, size := m.Spec.Mesh, fem.Isotropic(1), 0.0
	for i := range m.coefficient {
		a[i/grid.Dim][i%grid.Dim] = entry(i)
		size = max(size, math.Abs(entry(i)))
	}
	// Minors of a itself could leave the range of a double.
	unit := a
	for i := range m.coefficient {
		unit[i/grid.Dim][i%grid.Dim] /= size
	}
	minor := unit[0][0]*unit[1][1] - unit[0][1]*unit[1][0]
	var fault string
	switch {
	case !check:
		return a, nil
	case !(size <= Largest):
		fault = "finite"
	case max(math.Abs(a[0][1]-a[1][0]), math.Abs(a[0][2]-a[2][0]), math.Abs(a[1][2]-a[2][1])) > 1e-12*size:
		fault = "symmetric"
	case a[0][0] <= 0 || minor <= 0 || unit[0].Dot(unit[1].Cross(unit[2])) <= 0:
		fault = "positive definite"
	default:
		return a, nil
	}
	rows := make([][]float64, grid.Dim)
	for i := range rows {
		rows[i] = slices.Clone(a[i][:grid.Dim])
	}
	return a, fmt.Errorf("a is not %s at %s, where it is %.4g; it must be finite, symmetric and positive definite in every cell", fault, grid.Place(grid.Centroid(cell)), rows)
}

func (b *Batch) newMediumMachine() *program.Machine {
	m := b.Model
	var centroids []mesh.Point
	return m.medium.NewMachine(len(m.Spec.Mesh.Cells), func(variable *expr.Node) *lanes.Operand {
		axis := slices.Index(m.Position[:], variable)
		if axis < 0 {
			return b.Operand(variable)
		}
		if centroids == nil {
			centroids = m.Spec.Mesh.Centroids()
		}
		return lanes.Field(lanes.Spread(coordinates(centroids, axis)))
	}, nil)
}

// assemble gives each lane its own K.
func (b *Batch) assemble(first, count int) error {
	m := b.Model
	b.medium.Prepare()
	var a [3][3]*lanes.Operand
	entries := make([]*lanes.Operand, len(m.coefficient))
	for i, entry := range m.coefficient {
		if entries[i] = b.medium.Output(i); !entry.Is(0) {
			a[i/m.Spec.Mesh.Dim][i%m.Spec.Mesh.Dim] = entries[i]
		}
	}
	for lane := range count {
		for cell := range m.Spec.Mesh.Cells {
			if _, err := m.tensor(cell, func(i int) float64 { return entries[i].At(0, cell)[lane] }, true); err != nil {
				return fmt.Errorf("sample %d: %w", first+lane, err)
			}
		}
	}
	b.Medium.Assemble(&a)
	return nil
}
