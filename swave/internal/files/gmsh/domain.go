package gmsh

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// mesh makes the domain of the cells of the highest dimension.
func (r *reader) mesh() (*mesh.Mesh, error) {
	dim := 3
	for dim > 0 && len(r.cells[dim]) == 0 {
		dim--
	}
	switch {
	case r.byTag == nil:
		return nil, errNoFormat
	case dim == 0:
		return nil, errors.New("the file has no lines, triangles or tetrahedra; " +
			"check that it is whole, and that the domain is meshed and in a physical group")
	case r.modelDim > dim:
		return nil, cellsMissing(dim, r.modelDim, "its model has a "+entityNames[r.modelDim])
	}
	// Format 2.2 repeats a cell for each physical group that it is in.
	seen := map[mesh.Cell]bool{}
	cells := slices.DeleteFunc(r.cells[dim], func(cell mesh.Cell) bool {
		slices.Sort(cell[:dim+1])
		repeated := seen[cell]
		seen[cell] = true
		return repeated
	})
	if err := r.flatten(dim, cells); err != nil {
		return nil, err
	}
	if err := mesh.CheckSize(float64(len(cells))); err != nil {
		return nil, err
	}
	return mesh.FromCells(dim, r.points, cells)
}

var (
	entityNames = [...]string{1: "line", "surface", "volume"}
	cellNames   = [...]string{1: "lines", "triangles", "tetrahedra"}
)

func cellsMissing(saved, meant int, evidence string) error {
	return fmt.Errorf("the file has %[1]s but no %[2]s, though %[3]s: Gmsh saves only the cells "+
		"of physical groups; put the %[4]s in a physical group or use -save_all, and mesh it with "+
		"gmsh -%[5]d (if the %[1]s are the whole domain, delete the rest of the model)",
		cellNames[saved], cellNames[meant], evidence, entityNames[meant], meant)
}

var notFlat = [...]string{
	1: "the lines form a curve, and not an interval along x; " +
		"to mesh the area inside, use gmsh -2 and put the surface in a physical group",
	2: "the triangles form a curved surface, or one that is not parallel to the xy-plane; " +
		"lay it flat, or mesh the volume with gmsh -3 and put it in a physical group",
}

// flatten drops the coordinates beyond dim, unless the cells or the other nodes need them.
func (r *reader) flatten(dim int, cells []mesh.Cell) error {
	inCell := make([]bool, len(r.points))
	var used []mesh.Point
	for _, cell := range cells {
		for _, node := range cell[:dim+1] {
			if !inCell[node] {
				inCell[node] = true
				used = append(used, r.points[node])
			}
		}
	}
	low, high := mesh.BoundsOf(used)
	size := high.Minus(low)
	leaves := func(p mesh.Point, axis int) bool {
		rounding := 1e-15 * math.Abs(p[axis])
		return math.Abs(p[axis]-used[0][axis]) > 1e-9*slices.Max(size[:])+rounding
	}
	outside := 0
	for node, p := range r.points {
		switch {
		case !(dim < 2 && leaves(p, 1) || dim < 3 && leaves(p, 2)):
		case inCell[node]:
			return errors.New(notFlat[dim])
		case !r.ofGeometry[int32(node)]:
			outside++
		}
		clear(r.points[node][dim:])
	}
	// Some programs leave the points of the geometry unmarked, so a few strays prove nothing.
	const tooManyStrays = 16
	if outside >= min(len(used), tooManyStrays) {
		where := [...]string{1: "their line", "their plane"}[dim]
		return cellsMissing(dim, dim+1, fmt.Sprintf("%d of its nodes lie off %s", outside, where))
	}
	return nil
}
