package system

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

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
			centroids = m.Spec.Mesh.Centroids()
		}
		return lanes.Field(lanes.Spread(coordinates(centroids, axis)))
	}
	return m.coefficientPlan.NewMachine(len(m.Spec.Mesh.Cells), inputs, nil)
}

// assemble gives each lane its own K.
func (b *Batch) assemble(first, count int) error {
	m := b.System
	b.coefficient.Prepare()
	var a [3][3]*lanes.Operand
	entries := make([]*lanes.Operand, len(m.coefficient))
	for i, entry := range m.coefficient {
		entries[i] = b.coefficient.Output(i)
		if !entry.Is(0) {
			a[i/m.Spec.Mesh.Axes()][i%m.Spec.Mesh.Axes()] = entries[i]
		}
	}
	for lane := range count {
		for cell := range m.Spec.Mesh.Cells {
			tensor := m.tensor(func(i int) float64 { return entries[i].At(0, cell)[lane] })
			if err := m.checkTensor(tensor, cell); err != nil {
				return fmt.Errorf("sample %d: %w", first+lane, err)
			}
		}
	}
	b.Medium.Assemble(&a)
	return nil
}

// FixedSpace returns a space with one A for all samples: the model's, or that of a = 1 if the
// medium is random.
func (m *System) FixedSpace() *fem.Space {
	if !m.RandomMedium {
		return m.Space
	}
	one := func(int) fem.Tensor { return fem.Isotropic(1) }
	return fem.NewSpaceWith(m.Space.Mesh, m.Space.Options, one)
}
