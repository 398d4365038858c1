package gmsh

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// file makes the domain of the elements of the highest dimension.
func (r *reader) file() (*File, error) {
	dim := 3
	for dim > 0 && len(r.elements[dim]) == 0 {
		dim--
	}
	switch {
	case r.byTag == nil:
		return nil, errNoFormat
	case dim == 0:
		return nil, errors.New("the file has no lines, triangles or tetrahedra; " +
			"check that it is whole, and that the domain is meshed and in a physical group")
	}
	if err := r.checkWhole(dim); err != nil {
		return nil, err
	}
	f, err := r.domain(dim)
	if r.modelDim > dim && (err != nil || !r.mayBeMeant(f.Mesh)) {
		return nil, cellsMissing(dim, r.modelDim, "its model has a "+entityNames[r.modelDim])
	}
	return f, err
}

// mayBeMeant tells whether a mesh may be the domain, though its model has more dimensions.
// Gmsh saves a closed surface alike whether or not it has meshed the volume inside, so that gets
// the benefit of the doubt. A closed curve does only if no physical groups can have cut it out.
func (r *reader) mayBeMeant(m *mesh.Mesh) bool {
	inGroup := func(e element) bool { return len(r.groupsOf(e)) > 0 }
	return len(m.BoundaryFacets()) == 0 &&
		(m.Dim == 2 || !slices.ContainsFunc(r.elements[m.Dim], inGroup))
}

func (r *reader) domain(dim int) (*File, error) {
	cells, origin, err := r.simplices(dim)
	if err != nil {
		return nil, err
	}
	// The groups are split before the points move, as the cells were.
	groups := r.facetGroups(dim)
	flat, err := r.flatten(dim, cells)
	if err != nil {
		return nil, err
	}
	origin.Curve = !flat && dim == 1
	origin.Surface = !flat && dim == 2
	m, err := mesh.FromGrouped(dim, r.points, cells, groups, r.sides)
	if err != nil {
		return nil, err
	}
	numbered := map[string][]mesh.Facet{}
	for key, facets := range m.Groups {
		if number, isMarked := strings.CutPrefix(key, numberMark); isMarked {
			numbered[number] = facets
			delete(m.Groups, key)
		}
	}
	return &File{m, origin, numbered}, nil
}

// simplices splits the elements of a dimension, and counts those that were not simplices.
func (r *reader) simplices(dim int) (cells []mesh.Cell, origin problem.Origin, err error) {
	r.turnBases()
	var counts [len(shapes)]int
	// Format 2.2 repeats a cell for each physical group that it is in.
	seen := map[[8]int32]bool{}
	for _, e := range r.elements[dim] {
		sorted := e
		slices.Sort(sorted.corners())
		if seen[sorted.nodes] {
			continue
		}
		seen[sorted.nodes] = true
		pieces, err := r.split(e)
		if err != nil {
			return nil, origin, err
		}
		cells = append(cells, pieces...)
		counts[e.shape]++
		if e.higherOrder {
			origin.HigherOrder++
		}
	}
	origin.Quadrangles = counts[quadrangle]
	origin.Pyramids = counts[pyramid]
	origin.Prisms = counts[prism]
	origin.Hexahedra = counts[hexahedron]
	return cells, origin, mesh.CheckSize(float64(len(cells)))
}

var (
	entityNames = [...]string{1: "line", "surface", "volume"}
	cellNames   = [...]string{1: "lines", "triangles", "tetrahedra"}
)

func cellsMissing(saved, meant int, evidence string) error {
	return fmt.Errorf("the file has %[1]s but no %[2]s, though %[3]s: Gmsh saves only the cells "+
		"of physical groups; put the %[4]s in a physical group too, and mesh it with "+
		"gmsh -%[5]d (if the %[1]s are the whole domain, delete the rest of the model)",
		cellNames[saved], cellNames[meant], evidence, entityNames[meant], meant)
}

// flatten drops the coordinates beyond dim if the cells lie along x or parallel to the xy-plane.
// It refuses cells that leave out many nodes, which tell of a domain of more dimensions.
func (r *reader) flatten(dim int, cells []mesh.Cell) (flat bool, err error) {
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
	isOff := func(p mesh.Point) bool { return dim < 2 && leaves(p, 1) || dim < 3 && leaves(p, 2) }
	flat = !slices.ContainsFunc(used, isOff)
	strays := 0
	for node, p := range r.points {
		if !inCell[node] && !r.explained[int32(node)] && (!flat || isOff(p)) {
			strays++
		}
		if flat {
			clear(r.points[node][dim:])
		}
	}
	// Some programs leave the points of the geometry unmarked, so a few strays prove nothing.
	const tooManyStrays = 16
	if strays >= min(len(used), tooManyStrays) {
		return flat, cellsMissing(dim, dim+1, fmt.Sprintf("%d of its nodes lie off them", strays))
	}
	return flat, nil
}
