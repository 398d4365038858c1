package fem

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Unknowns is the map from nodes to unknowns. It alone says where u and v are solved for:
// nothing else in the numerics may ask the mesh for its boundary.
//
// On periodic sides, several nodes are one. The first has the unknown and all entries of the
// matrices, and the others are its duplicates, whose rows in a field are copies.
type Unknowns struct {
	// Nodes gives, for each unknown, the node in whose row of a field it is solved for.
	Nodes []int32
	// Fixed lists the nodes that have no unknown, where the state is zero.
	Fixed []int32
	// Duplicates lists the nodes that share the unknown of another.
	Duplicates []int32

	// ofNode gives each node's unknown, or noUnknown.
	ofNode []int32
}

const noUnknown = -1

// NewUnknowns gives an unknown to each node that is neither fixed nor a duplicate, in the order of
// the nodes. original is nil, or names for each node the one that it is a duplicate of, or itself.
// A node and its duplicates must be fixed alike.
func NewUnknowns(fixed []bool, original []int32) *Unknowns {
	u := &Unknowns{ofNode: make([]int32, len(fixed))}
	for node, isFixed := range fixed {
		switch {
		case isFixed:
			u.ofNode[node] = noUnknown
			u.Fixed = append(u.Fixed, int32(node))
		case original != nil && original[node] != int32(node):
			u.Duplicates = append(u.Duplicates, int32(node))
		default:
			u.ofNode[node] = int32(len(u.Nodes))
			u.Nodes = append(u.Nodes, int32(node))
		}
	}
	for _, node := range u.Duplicates {
		u.ofNode[node] = u.ofNode[original[node]]
	}
	return u
}

// Count returns the number of unknowns.
func (u *Unknowns) Count() int { return len(u.Nodes) }

// Of returns a node's unknown, and false for a fixed node.
func (u *Unknowns) Of(node int) (unknown int, ok bool) {
	return int(u.ofNode[node]), !u.IsFixed(node)
}

// IsFixed reports whether a node has no unknown.
func (u *Unknowns) IsFixed(node int) bool { return u.ofNode[node] == noUnknown }

// Original returns the node whose duplicate this one is, or the node itself.
func (u *Unknowns) Original(node int32) int32 {
	if unknown := u.ofNode[node]; unknown != noUnknown {
		return u.Nodes[unknown]
	}
	return node
}

// Constrain completes a field from the rows of its unknowns.
func (u *Unknowns) Constrain(field []lanes.Row) {
	for _, node := range u.Fixed {
		field[node] = lanes.Row{}
	}
	for _, node := range u.Duplicates {
		field[node] = field[u.Nodes[u.ofNode[node]]]
	}
}

// clearOthers sets to zero all rows but those of the unknowns.
func (u *Unknowns) clearOthers(field []lanes.Row) {
	for _, nodes := range [...][]int32{u.Fixed, u.Duplicates} {
		for _, node := range nodes {
			field[node] = lanes.Row{}
		}
	}
}

// Expand returns the values at all nodes, given one for each unknown.
func (u *Unknowns) Expand(values []float64) []float64 {
	atNodes := make([]float64, len(u.ofNode))
	for node := range atNodes {
		if unknown, ok := u.Of(node); ok {
			atNodes[node] = values[unknown]
		}
	}
	return atNodes
}

// OffPeriod finds a duplicate at which a function of that size differs from its original.
func (u *Unknowns) OffPeriod(values []float64, size float64) (duplicate int32, found bool) {
	for _, duplicate := range u.Duplicates {
		if !(math.Abs(values[duplicate]-values[u.Original(duplicate)]) <= 1e-6*size) {
			return duplicate, true
		}
	}
	return 0, false
}
