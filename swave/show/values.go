package show

import (
	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Values draws one value for each node of a mesh, as [Animation] draws one frame: a curve on a
// line, a picture in colour in two dimensions and on a surface, and in a volume a picture for each
// plane. The label names the quantity. A path has the geometry, and [swave.Space.At] and
// [swave.Space.Noise] give the values of a formula and of a noise increment. A value that is not
// finite leaves a gap.
//
// The figure is faulty if the geometry is no mesh, if there is not one value for each of its
// points, or for the planes that Animation refuses.
func Values(label string, g swave.Geometry, values []float64, planes ...Plane) Figure {
	grid, err := mesh.FromLists(g.Points, g.Cells)
	if err != nil {
		return Figure{err: err}
	}
	if len(values) != len(g.Points) {
		return faulty("there are %d values for %d nodes; give one for each point of the geometry",
			len(values), len(g.Points))
	}
	f := painterFor(g, grid, planes)(label, Curve{Y: values})
	if grid.Dim > 1 {
		f.figure.ShareColours()
	}
	return f
}

// painter draws values at the nodes, given as a curve without its X.
type painter func(label string, values Curve) Figure

// painterFor gives a line a curve, a surface one picture, and a volume one for each plane.
func painterFor(g swave.Geometry, grid *mesh.Mesh, planes []Plane) painter {
	var rasters []raster
	switch {
	case len(planes) > 0 && grid.Dim < 3:
		return func(string, Curve) Figure { return Figure{err: errNoSlices} }
	case grid.Dim == 1:
		return trackOf(g).draw
	case grid.IsEmbedded():
		rasters = []raster{bodyRaster(g)}
	case len(planes) == 0:
		low, high := grid.Bounds()
		planes = []Plane{{Axis: "z", At: (low[2] + high[2]) / 2}}
	}
	for _, plane := range planes {
		rasters = append(rasters, planeRaster(grid, plane))
	}
	return func(label string, values Curve) Figure {
		return Row(lists.Map(rasters, func(r raster) Figure { return r.draw(label, values.Y) })...)
	}
}
