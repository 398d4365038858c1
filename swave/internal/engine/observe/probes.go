package observe

import (
	"fmt"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Probe names the sum of u at probe number i.
func Probe(i int) string { return fmt.Sprint("probe ", i) }

type probes struct{}

func (probes) Sums(o engine.Outline, run int) (sums []engine.Sum) {
	for i := range o.Probes {
		sums = append(sums, numbers(o.Recorded(run), Probe(i))...)
	}
	return sums
}

func (probes) Prepare(s *engine.Simulation) (engine.NewMeter, error) {
	blends, err := locate(s.Runs[0].System.Mesh, s.Study.Problem, s.Study.Probes)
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

func locate(grid *mesh.Mesh, p problem.Problem, points [][]float64) (blends []mesh.Blend, err error) {
	// Refining halves the facets and leaves their gap to a curved boundary as it is.
	p.Mesh.Refine = 0
	unrefined := sync.OnceValues(p.BuildMesh)
	for _, coordinates := range points {
		var point mesh.Point
		copy(point[:], coordinates)
		blend, inside := grid.Locate(point)
		hint := ""
		if !inside && grid.Dim > 1 && !grid.IsEmbedded() {
			coarse, err := unrefined()
			if err != nil {
				return nil, err
			}
			nearest, onRim := coarse.NearestOnRim(point)
			hint = ". The nearest is " + grid.Place(nearest)
			if onRim {
				blend, inside = grid.Locate(nearest)
			}
		}
		if !inside || len(coordinates) != grid.Axes() {
			return nil, fmt.Errorf("the probe at %v is not in the mesh; "+
				"give a point of the domain, with %d coordinates%s", coordinates, grid.Axes(), hint)
		}
		blends = append(blends, blend)
	}
	return blends, nil
}
