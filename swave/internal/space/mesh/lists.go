package mesh

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

// FromLists is FromGrouped for coordinates and node numbers that have not been checked.
// The cells' lengths give the dimension, and the points' lengths the axes.
func FromLists(coordinates [][]float64, corners [][]int) (*Mesh, error) {
	return FromGroupedLists(coordinates, corners, nil, nil)
}

// FromGroupedLists is FromLists with named facets, which it treats as FromGrouped does.
// A join lists the nodes of one facet, and then those of the other.
func FromGroupedLists(coordinates [][]float64, corners [][]int,
	groups map[string][][]int, joins [][]int,
) (*Mesh, error) {
	points, err := listedPoints(coordinates)
	if err != nil {
		return nil, err
	}
	axes := len(coordinates[0])
	draft := Mesh{Dim: axes, Points: points, Cells: make([]Cell, len(corners))}
	if len(corners) > 0 && len(corners[0]) >= 2 && len(corners[0]) <= axes {
		draft.Dim = len(corners[0]) - 1
		draft.Embedding = axes
	}
	for c, nodes := range corners {
		if err := copyNodes(draft.Cells[c][:draft.Dim+1], nodes, len(points)); err != nil {
			return nil, fmt.Errorf("cell %d of the mesh %w", c, err)
		}
	}
	draft.Groups = map[string][]Facet{}
	for _, name := range slices.Sorted(maps.Keys(groups)) {
		facets := make([]Facet, len(groups[name]))
		for f, nodes := range groups[name] {
			if err := copyNodes(facets[f][:draft.Dim], nodes, len(points)); err != nil {
				return nil, fmt.Errorf("facet %d of the mesh's group %.40q %w", f, name, err)
			}
		}
		draft.Groups[name] = facets
	}
	for i, list := range joins {
		nodes := make([]int32, 2*draft.Dim)
		if err := copyNodes(nodes, list, len(points)); err != nil {
			return nil, fmt.Errorf("join %d of the mesh %w", i, err)
		}
		var join Join
		copy(join[0][:], nodes[:draft.Dim])
		copy(join[1][:], nodes[draft.Dim:])
		draft.Joins = append(draft.Joins, join)
	}
	return draft.renumbered()
}

func listedPoints(coordinates [][]float64) ([]Point, error) {
	if len(coordinates) == 0 || len(coordinates[0]) < 1 || len(coordinates[0]) > 3 {
		return nil, errors.New("the mesh needs points with one, two or three coordinates")
	}
	axes := len(coordinates[0])
	points := make([]Point, len(coordinates))
	for i, point := range coordinates {
		copy(points[i][:], point)
		if len(point) != axes || !(points[i].Dot(points[i]) < 1e60) {
			return nil, fmt.Errorf("point %d of the mesh is %v; give %d finite coordinates, "+
				"in a unit that keeps them below 1e30", i, point, axes)
		}
	}
	return points, nil
}

func copyNodes(to []int32, nodes []int, points int) error {
	if len(nodes) != len(to) || slices.Min(nodes) < 0 || slices.Max(nodes) >= points {
		return fmt.Errorf("is %v; give %d numbers of points, from 0 to %d",
			nodes, len(to), points-1)
	}
	for i, node := range nodes {
		to[i] = int32(node)
	}
	return nil
}
