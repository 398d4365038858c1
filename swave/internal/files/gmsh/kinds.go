package gmsh

// shape is that of an element, whatever its order.
type shape uint8

const (
	point shape = iota
	line
	triangle
	quadrangle
	tetrahedron
	pyramid
	prism
	hexahedron
)

var shapes = [...]struct {
	name         string
	dim, corners int
	// faces lists their corners anticlockwise as seen from outside, where splitSolid needs them.
	faces [][]int
}{
	point:       {"point", 0, 1, nil},
	line:        {"line", 1, 2, nil},
	triangle:    {"triangle", 2, 3, nil},
	quadrangle:  {"quadrangle", 2, 4, nil},
	tetrahedron: {"tetrahedron", 3, 4, nil},
	pyramid:     {"pyramid", 3, 5, nil},
	prism: {"prism", 3, 6, [][]int{
		{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5},
	}},
	hexahedron: {"hexahedron", 3, 8, [][]int{
		{0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7},
	}},
}

// nodeCounts maps Gmsh's types of each shape to their numbers of nodes; the corners come first.
// The complete types are followed by those that have nodes on their edges only.
var nodeCounts = [...]map[int]int{
	point: {15: 1},
	line:  {1: 2, 8: 3, 26: 4, 27: 5, 28: 6, 62: 7, 63: 8, 64: 9, 65: 10, 66: 11},
	triangle: {
		2: 3, 9: 6, 21: 10, 23: 15, 25: 21, 42: 28, 43: 36, 44: 45, 45: 55, 46: 66,
		20: 9, 22: 12, 24: 15, 52: 18, 53: 21, 54: 24, 55: 27, 56: 30,
	},
	quadrangle: {
		3: 4, 10: 9, 36: 16, 37: 25, 38: 36, 47: 49, 48: 64, 49: 81, 50: 100, 51: 121,
		16: 8, 39: 12, 40: 16, 41: 20, 57: 24, 58: 28, 59: 32, 60: 36, 61: 40,
	},
	tetrahedron: {
		4: 4, 11: 10, 29: 20, 30: 35, 31: 56, 71: 84, 72: 120, 73: 165, 74: 220, 75: 286,
		137: 16, 32: 22, 33: 28, 79: 34, 80: 40, 81: 46, 82: 52, 83: 58,
	},
	pyramid: {
		7: 5, 14: 14, 118: 30, 119: 55, 120: 91, 121: 140, 122: 204, 123: 285, 124: 385,
		19: 13, 125: 21, 126: 29, 127: 37, 128: 45, 129: 53, 130: 61, 131: 69,
	},
	prism: {
		6: 6, 13: 18, 90: 40, 91: 75, 106: 126, 107: 196, 108: 288, 109: 405, 110: 550,
		18: 15, 111: 24, 112: 33, 113: 42, 114: 51, 115: 60, 116: 69, 117: 78,
	},
	hexahedron: {
		5: 8, 12: 27, 92: 64, 93: 125, 94: 216, 95: 343, 96: 512, 97: 729, 98: 1000,
		17: 20, 99: 32, 100: 44, 101: 56, 102: 68, 103: 80, 104: 92, 105: 104,
	},
}

// element is one of a file, reduced to its corners.
type element struct {
	nodes       [8]int32
	shape       shape
	higherOrder bool
	// owner is the tag of the entity in format 4.1, and of the physical group in format 2.2.
	owner int32
}

func (e *element) corners() []int32 { return e.nodes[:shapes[e.shape].corners] }

func (r *reader) shapeOf(kind int) (_ shape, nodes int) {
	for s, counts := range nodeCounts {
		if nodes, known := counts[kind]; known {
			return shape(s), nodes
		}
	}
	r.fail("the mesh has elements of Gmsh's type %d, which is not read; mesh it again with "+
		"lines, triangles, quadrangles, tetrahedra, pyramids, prisms or hexahedra", kind)
	return 0, 0
}

// element reads the nodes of an element, whose tags take size bytes in a binary file.
func (r *reader) element(kind, owner, size int) (dim int) {
	s, nodes := r.shapeOf(kind)
	corners := shapes[s].corners
	e := element{shape: s, higherOrder: nodes > corners, owner: int32(owner)}
	for i := range nodes {
		tag := r.integer(size)
		node, known := r.byTag[tag]
		if !known {
			r.damaged("an element uses node %d, which is not listed", tag)
		}
		if i < corners {
			e.nodes[i] = node
		}
		if i >= corners || s == point {
			r.explained[node] = true
		}
	}
	dim = shapes[s].dim
	r.elements[dim] = append(r.elements[dim], e)
	return dim
}
