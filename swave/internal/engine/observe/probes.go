package observe

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Probe names the sum of u at probe number i.
func Probe(i int) string { return fmt.Sprint("probe ", i) }

type probes struct{}

func init() { register(2, probes{}) }

func (probes) Sums(o engine.Outline, run int) (sums []engine.Sum) {
	for i := range o.Probes {
		sums = append(sums, numbers(o.Recorded(run), Probe(i))...)
	}
	return sums
}

func (probes) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	blends, err := locate(s.Runs[0].Model.Spec.Mesh, s.Study.Probes)
	return func(w *engine.Worker, run int) engine.Meter {
		return meterOfNumbers(len(blends), func(rows []lanes.Row) {
			u := w.Runs[run].U()
			clear(rows)
			for i, blend := range blends {
				for corner, node := range blend.Nodes {
					rows[i].AddScaled(blend.Weights[corner], &u[node])
				}
			}
		})
	}, err
}

func locate(grid *mesh.Mesh, points [][]float64) (blends []mesh.Blend, err error) {
	for _, coordinates := range points {
		var point mesh.Point
		copy(point[:], coordinates)
		blend, inside := grid.Locate(point)
		if !inside || len(coordinates) != grid.Axes() {
			return nil, fmt.Errorf("the probe at %v is not in the mesh; "+
				"give a point of the domain, with %d coordinates", coordinates, grid.Axes())
		}
		blends = append(blends, blend)
	}
	return blends, nil
}
