package problem

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/spelling"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Boundary says what holds on the boundary of a mesh. The zero value fixes all of it.
type Boundary struct {
	// Free leaves all but the Fixed parts free. A part is the name of one of the mesh's groups, or
	// else a condition on the place.
	Free  bool
	Fixed []string
	// Periodic lists the axes across which the mesh closes.
	Periodic []int
	Pairs    Pairing
}

// Sides are the facets of a boundary, by what holds on them.
type Sides struct {
	Fixed, Free, Periodic []mesh.Facet
	// original names for each node the one that it is a duplicate of, or itself. It may be nil.
	original []int32
}

// sides sorts the boundary's facets.
func (b Boundary) sides(m *system.Variables) (sides Sides, err error) {
	grid := m.Mesh
	rest := grid.BoundaryFacets()
	if len(b.Periodic) > 0 {
		if sides.Periodic, sides.original, err = b.identify(grid, rest); err != nil {
			return sides, err
		}
		rest = without(rest, sides.Periodic)
	}
	if !b.Free {
		sides.Fixed = rest
		return sides, nil
	}
	for _, part := range b.Fixed {
		facets, err := facetsOf(m, part, rest)
		if err != nil {
			return sides, err
		}
		sides.Fixed = append(sides.Fixed, without(facets, sides.Fixed)...)
	}
	sides.Free = without(rest, sides.Fixed)
	return sides, nil
}

// KeepFixed makes a group of the facets that each condition fixes. Refinements of the mesh then fix
// the same part of the boundary.
func (p Problem) KeepFixed(grid *mesh.Mesh) error {
	b := p.Equation.BoundaryOn(grid)
	m := p.variablesOn(grid)
	for _, part := range b.Fixed {
		one := b
		one.Fixed = []string{part}
		sides, err := one.sides(m)
		if err != nil {
			return err
		}
		if grid.Groups == nil {
			grid.Groups = map[string][]mesh.Facet{}
		}
		grid.Groups[part] = sides.Fixed
	}
	return nil
}

func without(facets, others []mesh.Facet) []mesh.Facet {
	isOther := map[mesh.Facet]bool{}
	for _, f := range others {
		isOther[f] = true
	}
	return slices.DeleteFunc(slices.Clone(facets), func(f mesh.Facet) bool { return isOther[f] })
}

// conditionMark tells a condition from the name of a group: it has a comparison or a call.
var conditionMark = regexp.MustCompile(`[<>=≤≥≠⩽⩾]|\w\(|(?i:near|isclose)\s*\(`)

// facetsOf returns a group's facets, or those of the boundary at whose centre a condition holds.
func facetsOf(
	m *system.Variables, part string, boundary []mesh.Facet,
) (chosen []mesh.Facet, err error) {
	grid := m.Mesh
	if group := grid.Groups[part]; len(group) > 0 {
		return group, nil
	}
	if !conditionMark.MatchString(part) {
		return nil, noSuchGroup(grid, part)
	}
	if len(boundary) == 0 {
		return nil, fmt.Errorf("fixed is %.60q, and the mesh has no boundary left to fix; remove it",
			part)
	}
	centres := make([]mesh.Point, len(boundary))
	for i, facet := range boundary {
		centres[i] = grid.FacetCentre(facet)
	}
	f, err := m.ParseAt(func() []mesh.Point { return centres }, "fixed", Text(part).Build, system.OfPlace)
	if err != nil {
		return nil, fmt.Errorf("%w\nfixed takes a condition such as x < 0.01", err)
	}
	for i, holds := range m.Evaluate(f, centres, nil) {
		if holds != 0 && holds != 1 {
			return nil, fmt.Errorf("fixed is %v at %s; write a condition, such as x < 0.01",
				holds, grid.Place(centres[i]))
		}
		if holds == 1 {
			chosen = append(chosen, boundary[i])
		}
	}
	if len(chosen) == 0 {
		low, high := mesh.BoundsOf(centres)
		return nil, fmt.Errorf("the condition %.60q fixes nothing. It is tested at the centres of "+
			"the boundary's facets, which lie between %s and %s; widen it, as in x < 0.01, "+
			"or remove it for a free boundary", part, grid.Place(low), grid.Place(high))
	}
	return chosen, nil
}

func noSuchGroup(grid *mesh.Mesh, name string) error {
	if len(grid.Groups) == 0 {
		return fmt.Errorf("fixed is %.40q, and the mesh has no named groups of facets; write a "+
			"condition such as x < 0.01, or give the boundary a physical group in Gmsh", name)
	}
	names := slices.Sorted(maps.Keys(grid.Groups))
	return fmt.Errorf("the mesh has no group of facets %.40q; did you mean %q? It has %q; groups of "+
		"cells or of single points do not count. Give several names as a list, or a condition "+
		"such as x < 0.01", name, spelling.Nearest(name, names), names)
}

func (p Problem) variablesOn(grid *mesh.Mesh) *system.Variables {
	m := system.NewVariables(grid, 0, p.Parameters, nil)
	if p.watch != nil {
		p.watch(m)
	}
	return m
}

// Watched returns a problem that shows to watch where it reads the conditions on its mesh.
func (p Problem) Watched(watch func(*system.Variables)) Problem {
	p.watch = watch
	return p
}

func (b builder) findUnknowns() (*fem.Unknowns, error) {
	grid := b.Mesh
	boundary := b.equation.BoundaryOn(grid)
	unknowns := fem.NewUnknowns(grid.Boundary, nil)
	if boundary.Free || len(boundary.Periodic) > 0 {
		sides, err := boundary.sides(system.NewVariables(grid, 0, b.Parameters, nil))
		if err != nil {
			return nil, err
		}
		unknowns = sides.unknowns(grid)
	}
	switch {
	case unknowns.Count() == 0:
		return nil, errors.New("the mesh has no interior node, so there is nothing to solve for; " +
			"use more cells, at least 2 between fixed sides")
	case unknowns.Count() == 1 && len(unknowns.Fixed) == 0:
		return nil, errors.New("the periodic sides make all nodes one; " +
			"use at least 2 cells along an axis")
	case b.equation.BoundaryValue.IsSet() && len(unknowns.Fixed) == 0:
		return nil, errors.New("the boundary has a value, and no part of it is fixed; " +
			"fix one, as with x < 0.01, or remove the value")
	}
	return unknowns, nil
}

func (s Sides) unknowns(grid *mesh.Mesh) *fem.Unknowns {
	fixed := make([]bool, len(grid.Points))
	for _, facet := range s.Fixed {
		for _, node := range facet[:grid.Dim] {
			fixed[node] = true
		}
	}
	for node, original := range s.original {
		fixed[original] = fixed[original] || fixed[node]
	}
	for node, original := range s.original {
		fixed[node] = fixed[original]
	}
	return fem.NewUnknowns(fixed, s.original)
}
