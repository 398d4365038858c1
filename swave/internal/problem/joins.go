package problem

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Pairing says which nodes of a periodic boundary are one.
type Pairing int

// The pairings.
const (
	BoxPairs       Pairing = iota // those in opposite sides of the box round the mesh
	BoxOrFilePairs                // the same if they match, and else the mesh's joins
	FilePairs                     // the mesh's joins
)

// FollowsJoins reports whether the mesh's joins decide which nodes are one.
func (b Boundary) FollowsJoins(grid *mesh.Mesh) bool {
	if b.Pairs != BoxOrFilePairs || len(grid.Joins) == 0 {
		return b.Pairs == FilePairs
	}
	_, _, err := identifyBox(grid, grid.BoundaryFacets(), b.Periodic)
	return err != nil
}

// identify returns the periodic facets, and for each node the one that it is a duplicate of, or
// itself.
func (b Boundary) identify(
	grid *mesh.Mesh, boundary []mesh.Facet,
) (periodic []mesh.Facet, original []int32, err error) {
	if b.FollowsJoins(grid) {
		return identifyJoins(grid, boundary)
	}
	periodic, original, err = identifyBox(grid, boundary, b.Periodic)
	if err != nil && len(grid.Joins) > 0 {
		err = fmt.Errorf(`%w. To join the pairs in the mesh file, write periodic = "file"`, err)
	}
	return periodic, original, err
}

func identifyJoins(
	grid *mesh.Mesh, boundary []mesh.Facet,
) (periodic []mesh.Facet, original []int32, err error) {
	if len(grid.Joins) == 0 {
		return nil, nil, errors.New(`periodic is "file", and the mesh has no periodic pairs; make ` +
			`them in Gmsh with Periodic Curve or Periodic Surface and save in format 4.1, ` +
			`or name directions, as in "xy"`)
	}
	original = ownOriginals(grid)
	root := func(node int32) int32 {
		for original[node] != node {
			node = original[node]
		}
		return node
	}
	isJoined := map[mesh.Facet]bool{}
	for _, join := range grid.Joins {
		if join[0] == join[1] {
			return nil, nil, fmt.Errorf("the mesh file pairs nodes near %s, but not the facets "+
				"between them; mesh it with triangles or tetrahedra, and make whole sides periodic",
				grid.Place(grid.FacetCentre(join[0])))
		}
		isJoined[grid.Sorted(join[0])] = true
		isJoined[grid.Sorted(join[1])] = true
		for i := range grid.Dim {
			original[root(join[0][i])] = root(join[1][i])
		}
	}
	for node := range original {
		original[node] = root(int32(node))
	}
	isOpen := func(f mesh.Facet) bool { return !isJoined[f] }
	return slices.DeleteFunc(slices.Clone(boundary), isOpen), original, nil
}

func ownOriginals(grid *mesh.Mesh) []int32 {
	original := make([]int32, len(grid.Points))
	for node := range original {
		original[node] = int32(node)
	}
	return original
}

// DepartsFromJoins reports whether a boundary makes other nodes one than the mesh's joins do.
func (b Boundary) DepartsFromJoins(grid *mesh.Mesh) bool {
	boundary := grid.BoundaryFacets()
	_, used, err := b.identify(grid, boundary)
	_, listed, fault := identifyJoins(grid, boundary)
	if err != nil || fault != nil {
		return false
	}
	for node := range used {
		if used[listed[node]] != used[node] || listed[used[node]] != listed[node] {
			return true
		}
	}
	return false
}
