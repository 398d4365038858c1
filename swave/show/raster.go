package show

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/view"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// raster tells how each pixel of a picture follows from the nodes.
type raster struct {
	panel figure.Panel
	// blends has a row for each row of pixels. A pixel outside the mesh has no weights.
	blends [][]mesh.Blend
	// light shades a surface in space, and is nil for a flat picture.
	light [][]float64
	err   error
}

// within returns the axis across the plane, and the plane's place on it between low and high.
func (plane Plane) within(low, high mesh.Point) (normal int, at float64, err error) {
	normal = slices.Index([]string{"x", "y", "z"}, strings.ToLower(plane.Axis))
	if normal >= 0 {
		// A plane in a face may miss it by rounding, as 3e-9 misses 3 × 1e-9.
		nearest := max(low[normal], min(plane.At, high[normal]))
		slack := 1e-9*(high[normal]-low[normal]) + 1e-15*math.Abs(nearest)
		if math.Abs(plane.At-nearest) <= slack {
			return normal, nearest, nil
		}
	}
	return 0, 0, fmt.Errorf("the plane %s = %g misses the mesh; "+
		"give the axis x, y or z, and a place between %v and %v", plane.Axis, plane.At, low, high)
}

// pixelAxis divides one coordinate of a picture into pixels.
type pixelAxis struct {
	coordinate int
	count      int
	low, pitch float64
}

// pixelOf returns the pixel in which a point lies.
func (a pixelAxis) pixelOf(p mesh.Point) int {
	return min(int((p[a.coordinate]-a.low)/a.pitch), a.count-1)
}

func (a pixelAxis) centre(pixel int) float64 { return a.low + (float64(pixel)+0.5)*a.pitch }

func planeRaster(grid *mesh.Mesh, plane Plane) raster {
	const longSidePixels, fewestPixels = 160, 8
	low, high := grid.Bounds()
	normal, at, err := plane.within(low, high)
	if err != nil {
		return raster{err: err}
	}
	inPlane := slices.Delete([]int{0, 1, 2}, normal, normal+1)
	size := high.Minus(low)
	longSide := max(size[inPlane[0]], size[inPlane[1]])
	divide := func(coordinate int) pixelAxis {
		count := max(fewestPixels, int(longSidePixels*size[coordinate]/longSide+0.5))
		return pixelAxis{coordinate, count, low[coordinate], size[coordinate] / float64(count)}
	}
	axisOf := func(coordinate int) figure.Axis {
		name := "xyz"[coordinate : coordinate+1]
		return figure.Axis{Label: name, Min: low[coordinate], Max: high[coordinate]}
	}
	r := raster{
		panel:  figure.Panel{X: axisOf(inPlane[0]), Y: axisOf(inPlane[1])},
		blends: blendPixels(grid, normal, at, divide(inPlane[0]), divide(inPlane[1])),
	}
	if grid.Dim == 3 {
		digits := digitsToTellApart([]float64{low[normal], high[normal]}, 4)
		r.panel.Title = fmt.Sprintf("%s = %.*g", plane.Axis, digits, at)
	}
	return r
}

// blendPixels tries, for each cell that the plane cuts, the pixels in the box round that cell.
func blendPixels(grid *mesh.Mesh, normal int, at float64, across, up pixelAxis) [][]mesh.Blend {
	blends := make([][]mesh.Blend, up.count)
	for j := range blends {
		blends[j] = make([]mesh.Blend, across.count)
	}
	for cell := range grid.Cells {
		from, to := mesh.BoundsOf(grid.CornerPoints(cell))
		if from[normal] > at || to[normal] < at {
			continue
		}
		for j := up.pixelOf(from); j <= up.pixelOf(to); j++ {
			for i := across.pixelOf(from); i <= across.pixelOf(to); i++ {
				var centre mesh.Point
				centre[normal] = at
				centre[across.coordinate] = across.centre(i)
				centre[up.coordinate] = up.centre(j)
				if blend, inside := grid.Blend(cell, centre); inside {
					blends[j][i] = blend
				}
			}
		}
	}
	return blends
}

// draw makes the picture of values at the nodes.
func (r raster) draw(label string, values []float64) Figure {
	if r.err != nil {
		return Figure{err: r.err}
	}
	at := func(blend mesh.Blend) float64 {
		if blend == (mesh.Blend{}) {
			return math.NaN()
		}
		return blend.Of(values)
	}
	panel := r.panel
	aspect := (panel.X.Max - panel.X.Min) / (panel.Y.Max - panel.Y.Min)
	panel.Field = &figure.Field{
		Z:       figure.Axis{Label: label},
		ToScale: r.light != nil || aspect > 0.2 && aspect < 10,
		Light:   r.light,
		Values:  lists.MapRows(r.blends, at),
	}
	return single(panel)
}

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
