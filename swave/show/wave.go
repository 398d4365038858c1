package show

import (
	"sort"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// HeatMap draws u over x and t in colour. Beyond one dimension it is Animation, as Surface is.
func HeatMap(path *swave.Path) Figure { return spaceTime(path, 256, false) }

// Surface draws u over x and t as a surface, which turns when dragged.
func Surface(path *swave.Path) Figure { return spaceTime(path, 49, true) }

func spaceTime(path *swave.Path, size int, surface bool) Figure {
	if path == nil {
		return Figure{err: errNoResult}
	}
	if len(path.Time) < 2 || len(path.Geometry.Points[0]) > 1 {
		return Animation(path)
	}
	x, t := abscissae(path.Geometry), path.Time
	field := &figure.Field{Z: figure.Axis{Label: "u"}, Surface: surface, Values: make([][]float64, size)}
	for j := range field.Values {
		n, later := locate(t, j, size)
		for column := range size {
			i, right := locate(x, column, size)
			at := func(u []float64) float64 { return (1-right)*u[i] + right*u[i+1] }
			field.Values[j] = append(field.Values[j], (1-later)*at(path.U[n])+later*at(path.U[n+1]))
		}
	}
	return single(figure.Panel{
		Title: path.Study.Problem.Title, Field: field,
		X: figure.Axis{Label: "x", Min: x[0], Max: x[len(x)-1]}, Y: figure.Axis{Label: "t", Min: t[0], Max: t[len(t)-1]},
	}).marked(path.About())
}

// locate finds point i of count even ones along rising knots: its interval, and how far along that it lies.
func locate(knots []float64, i, count int) (interval int, share float64) {
	at := knots[0] + (knots[len(knots)-1]-knots[0])*float64(i)/float64(count-1)
	interval = max(0, min(sort.SearchFloat64s(knots, at), len(knots)-1)-1)
	return interval, (at - knots[interval]) / (knots[interval+1] - knots[interval])
}

func abscissae(g swave.Geometry) []float64 {
	x := make([]float64, len(g.Points))
	for i, point := range g.Points {
		x[i] = point[0]
	}
	return x
}
