package show

import (
	"sort"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// HeatMap draws u of a path on an interval in colour, with x across and t upwards. It interpolates
// linearly between the nodes and the recorded times on 256 × 256 points. If u takes negative
// values, the colours run from blue to red with zero in the middle. On a curve in the plane or in
// space, the arc length takes the place of x, here and in [Surface].
//
// Beyond one dimension, or with fewer than two recorded times, it is [Animation]. The figure is
// faulty if path is nil.
func HeatMap(path *swave.Path) Figure { return spaceTime(path, 256, false) }

// Surface draws u of a path on an interval as a surface over x and t, which turns when dragged in
// a notebook. It interpolates linearly on 49 × 49 points; [HeatMap] shows finer waves.
//
// Beyond one dimension, or with fewer than two recorded times, it is [Animation]. The figure is
// faulty if path is nil.
func Surface(path *swave.Path) Figure { return spaceTime(path, 49, true) }

func spaceTime(path *swave.Path, size int, surface bool) Figure {
	if path == nil {
		return Figure{err: errNoResult}
	}
	grid, err := mesh.FromLists(path.Geometry.Points, path.Geometry.Cells)
	if err != nil || grid.Dim > 1 || len(path.Time) < 2 {
		return Animation(path)
	}
	along := trackOf(path.Geometry)
	x := along.places
	t := path.Time
	field := &figure.Field{
		Z:       figure.Axis{Label: "u"},
		Surface: surface,
		Values:  make([][]float64, size),
	}
	for j := range field.Values {
		n, later := locate(t, j, size)
		for column := range size {
			i, right := locate(x, column, size)
			at := func(u []float64) float64 {
				return (1-right)*u[along.nodes[i]] + right*u[along.nodes[i+1]]
			}
			field.Values[j] = append(field.Values[j], (1-later)*at(path.U[n])+later*at(path.U[n+1]))
		}
	}
	return single(figure.Panel{
		Title: path.Study.Problem.Title,
		Field: field,
		X:     figure.Axis{Label: along.label, Min: x[0], Max: x[len(x)-1]},
		Y:     figure.Axis{Label: "t", Min: t[0], Max: t[len(t)-1]},
	}).from(path.About())
}

// locate finds point i of count even ones along rising knots: its interval, and how far along
// that it lies.
func locate(knots []float64, i, count int) (interval int, share float64) {
	at := knots[0] + (knots[len(knots)-1]-knots[0])*float64(i)/float64(count-1)
	interval = max(0, min(sort.SearchFloat64s(knots, at), len(knots)-1)-1)
	return interval, (at - knots[interval]) / (knots[interval+1] - knots[interval])
}
