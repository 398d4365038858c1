package fem

import "github.com/stochwave/stochwave/swave/internal/simd/lanes"

// Unknowns is the map from nodes to unknowns. It alone says where u and v are solved for:
// nothing else in the numerics may ask the mesh for its boundary.
type Unknowns struct {
	// Nodes gives, for each unknown, the node in whose row of a field it is solved for.
	Nodes []int32
	// Fixed lists the nodes that have no unknown, where u and v are zero. It is never empty.
	Fixed []int32

	// ofNode gives each node's unknown, or noUnknown.
	ofNode []int32
}

const noUnknown = -1

// newUnknowns gives an unknown to each node that is not fixed, in the order of the nodes.
func newUnknowns(fixed []bool) *Unknowns {
	u := &Unknowns{ofNode: make([]int32, len(fixed))}
	for node, isFixed := range fixed {
		if isFixed {
			u.ofNode[node] = noUnknown
			u.Fixed = append(u.Fixed, int32(node))
			continue
		}
		u.ofNode[node] = int32(len(u.Nodes))
		u.Nodes = append(u.Nodes, int32(node))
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

// Constrain completes a field from the rows of its unknowns: it sets the fixed nodes to zero.
func (u *Unknowns) Constrain(field []lanes.Row) {
	for _, node := range u.Fixed {
		field[node] = lanes.Row{}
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
