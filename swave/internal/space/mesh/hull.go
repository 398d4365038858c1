package mesh

// halfSpace holds the points whose height is not negative.
type halfSpace struct{ origin, normal Point }

func (h *halfSpace) height(p Point) float64 { return h.normal.Dot(p.Minus(h.origin)) }

// hull is a cell as the half-spaces that bound it. Unused ones hold every point.
type hull struct {
	cell   int32
	bounds box
	walls  [4]halfSpace
}

func (m *Mesh) hullOf(cell int) hull {
	_, gradients := m.Shape(cell)
	corners := m.Corners(cell)
	h := hull{cell: int32(cell), bounds: emptyBox}
	for i, node := range corners {
		h.bounds.add(m.Points[node])
		h.walls[i] = halfSpace{m.Points[corners[(i+1)%len(corners)]], gradients[i]}
	}
	return h
}

// meets reports whether anything of a point, segment or triangle is left once each wall has clipped
// it, as in Sutherland and Hodgman, "Reentrant polygon clipping" (1974).
func (h *hull) meets(polygon []Point) bool {
	var buffers [2][8]Point
	for w, wall := range h.walls {
		kept := buffers[w%2][:0]
		for i, p := range polygon {
			q := polygon[(i+1)%len(polygon)]
			from := wall.height(p)
			to := wall.height(q)
			if from >= 0 {
				kept = append(kept, p)
			}
			if (from >= 0) != (to >= 0) {
				kept = append(kept, p.Plus(from/(from-to), q.Minus(p)))
			}
		}
		polygon = kept
	}
	return len(polygon) > 0
}

// mayMeet is false for a box beside the cell's own, or beyond a wall of a long slanted cell.
func (h *hull) mayMeet(b *box) bool {
	for axis := range b.low {
		if b.low[axis] > h.bounds.high[axis] || b.high[axis] < h.bounds.low[axis] {
			return false
		}
	}
	for w := range h.walls {
		wall := &h.walls[w]
		highest := b.low
		for axis := range highest {
			if wall.normal[axis] > 0 {
				highest[axis] = b.high[axis]
			}
		}
		if wall.height(highest) < 0 {
			return false
		}
	}
	return true
}
