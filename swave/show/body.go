package show

import (
	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/view"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// bodyRaster looks at a surface in space.
func bodyRaster(g swave.Geometry) raster {
	const longSidePixels = 200
	v := view.InSpace(pointsOf(g), g.Cells, longSidePixels)
	blendAt := func(pixel view.Pixel) (blend mesh.Blend) {
		for k := 0; k < 3 && pixel.Covers; k++ {
			blend.Nodes[k] = int32(g.Cells[pixel.Triangle][k])
			blend.Weights[k] = pixel.Weights[k]
		}
		return blend
	}
	return raster{
		panel:  panelWithoutAxes(v),
		blends: lists.MapRows(v.Pixels, blendAt),
		light:  lists.MapRows(v.Pixels, func(pixel view.Pixel) float64 { return pixel.Light }),
	}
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
