package gmsh

// periodic reads the pairs of nodes of each entity that is a copy of another.
func (r *reader) periodic() {
	if order := r.order; r.size == 0 {
		// Format 2.2 has this section as text in binary files too.
		r.order = nil
		defer func() { r.order = order }()
	}
	r.endLine()
	for range r.count(r.size, "periodic entities") {
		for range 3 { // the dimension, and the tags of the two entities
			r.integer(4)
		}
		r.skipAffineMap()
		side := map[int32]int32{}
		for range r.count(r.size, "pairs of nodes") {
			image, hasImage := r.byTag[r.integer(r.size)]
			original, hasOriginal := r.byTag[r.integer(r.size)]
			if hasImage && hasOriginal {
				side[image] = original
			}
		}
		r.sides = append(r.sides, side)
	}
}

func (r *reader) skipAffineMap() {
	if r.size > 0 {
		r.skipFloats(r.count(r.size, "numbers"))
	} else if start := r.at; string(r.word()) == "Affine" {
		r.skipFloats(16)
	} else {
		r.at = start
	}
}
