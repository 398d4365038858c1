package problem

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/system"
)

func (b builder) readCoefficient() (err error) {
	a := b.equation.A
	if a == nil {
		a = [][]Formula{{Text("1")}}
	}
	dim := b.Mesh.Axes()
	scalar := len(a) == 1 && len(a[0]) == 1
	misfits := func(row []Formula) bool { return len(row) != dim }
	square := len(a) == dim && !slices.ContainsFunc(a, misfits)
	if !scalar && !square {
		return fmt.Errorf("a must be one formula or %d rows of %[1]d on this mesh; "+
			"change its shape", dim)
	}
	centres := b.Mesh.Centroids
	for i := range dim {
		for j := range dim {
			entry := b.Graph.Const(0)
			if !scalar {
				field := fmt.Sprintf("a[%d][%d]", i+1, j+1)
				entry, err = b.ParseAt(centres, field, a[i][j].Build, system.OfSample)
			} else if i == j {
				entry, err = b.ParseAt(centres, "a", a[0][0].Build, system.OfSample)
			}
			if err != nil {
				return err
			}
			b.Coefficient = append(b.Coefficient, entry)
		}
	}
	return nil
}
