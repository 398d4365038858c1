package show

import (
	"github.com/stochwave/stochwave/swave"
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
	rasters, err := rastersOf(g, grid, planes)
	if err != nil {
		return Figure{err: err}
	}
	f := onMesh(label, g, rasters, Curve{Y: values})
	if len(rasters) > 0 && f.fault() == nil {
		f.figure.ShareColours()
	}
	return f
}

// onMesh draws values at the nodes, given as a curve without its X. A line has no rasters.
func onMesh(label string, g swave.Geometry, rasters []*raster, values Curve) Figure {
	if len(rasters) == 0 {
		return trackOf(g).draw(label, values)
	}
	var panels []Figure
	for _, r := range rasters {
		panels = append(panels, r.draw(label, values.Y))
	}
	return Row(panels...)
}
