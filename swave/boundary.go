package swave

import (
	"strings"

	"github.com/stochwave/stochwave/swave/internal/problem"
)

// Boundary says what holds on the boundary. The zero value fixes u = 0 on all of it.
type Boundary struct {
	// Free lets the boundary move freely, with a·∂u/∂n = 0: the Neumann condition.
	Free bool
	// Fixed lists the parts that are held, and leaves the rest free. A part is the name or the
	// number of a Gmsh file's physical group, or a condition such as "x == 0" on the centres of
	// facets. A helper refuses one that holds nothing. An empty list leaves all free; nil is no list.
	Fixed []string
	// Periodic names the directions in which opposite sides are one, such as "x" or "xy", or is
	// "all". Their nodes must match. "file" joins the pairs in a Gmsh file's $Periodic, as does
	// "all" on a mesh that is no periodic box. The other sides are as the other fields say.
	Periodic string
	// Value is u on the fixed parts, in x, y, z and t; the default is 0. It is evaluated at all
	// nodes, so let it continue smoothly inside. Neither it nor its derivative in t may jump.
	Value Function
}

func (b Boundary) addTo(e *problem.Equation) {
	e.Fixed = b.Fixed
	e.BoundaryValue = b.Value.spec
	e.Periodic = b.Periodic
	switch {
	case b.Free || b.Fixed != nil:
		e.Boundary = problem.Neumann
	case b.Periodic != "":
		e.Boundary = problem.Periodic
	}
}

func boundaryOf(e problem.Equation) Boundary {
	b := Boundary{Fixed: e.Fixed, Periodic: e.Periodic, Value: Function{e.BoundaryValue}}
	b.Free = strings.EqualFold(e.Boundary, problem.Neumann)
	if b.Periodic == "" && strings.EqualFold(e.Boundary, problem.Periodic) {
		b.Periodic = "all"
	}
	return b
}
