package show

import (
	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/view"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// bodyRaster looks at a surface in space.
func bodyRaster(g swave.Geometry) *raster {
	const longSidePixels = 200
	v := view.InSpace(pointsOf(g), g.Cells, longSidePixels)
	r := &raster{panel: panelWithoutAxes(v)}
	for _, row := range v.Pixels {
		blends := make([]mesh.Blend, len(row))
		light := make([]float64, len(row))
		for i, pixel := range row {
			if !pixel.Covers {
				continue
			}
			light[i] = pixel.Light
			for k, node := range g.Cells[pixel.Triangle] {
				blends[i].Nodes[k] = int32(node)
				blends[i].Weights[k] = pixel.Weights[k]
			}
		}
		r.blends = append(r.blends, blends)
		r.light = append(r.light, light)
	}
	return r
}

// panelWithoutAxes spans a view, whose directions across and up are no coordinates.
func panelWithoutAxes(v *view.View) figure.Panel {
	axis := func(from float64, pixels int) figure.Axis {
		return figure.Axis{Min: from, Max: from + float64(pixels)*v.Pitch, Hidden: true}
	}
	return figure.Panel{
		View: v.Caption,
		X:    axis(v.Left, len(v.Pixels[0])),
		Y:    axis(v.Bottom, len(v.Pixels)),
	}
}

func pointsOf(g swave.Geometry) []mesh.Point {
	points := make([]mesh.Point, len(g.Points))
	for i, point := range g.Points {
		copy(points[i][:], point)
	}
	return points
}
