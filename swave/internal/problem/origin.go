package problem

// Origin is the table [mesh.origin]. It records what was made of a mesh file, for the note,
// and changes no number.
type Origin struct {
	// These count the cells that were split into simplices.
	Quadrangles int `json:"quadrangles,omitempty"`
	Pyramids    int `json:"pyramids,omitempty"`
	Prisms      int `json:"prisms,omitempty"`
	Hexahedra   int `json:"hexahedra,omitempty"`
	// HigherOrder counts the cells of which only the corners were kept.
	HigherOrder int `json:"higher_order,omitempty"`
	// Curve and Surface mark a mesh that may be only the boundary of the domain that was meant.
	Curve   bool `json:"curve,omitempty"`
	Surface bool `json:"surface,omitempty"`
}
