package problem

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/spelling"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// The words for the keys boundary and mass.
const (
	Dirichlet = "dirichlet"
	Neumann   = "neumann"
	Periodic  = "periodic"
	Lumped    = "lumped"

	allAxes  = "all"
	fromFile = "file"
)

// IsLumped reports whether the mass is.
func (e Equation) IsLumped() bool { return strings.EqualFold(e.Mass, Lumped) }

// CheckWords refuses a boundary or a mass that is none of the known ones.
func (e Equation) CheckWords() error {
	for _, key := range []struct {
		name, word string
		words      []string
	}{
		{"boundary", e.Boundary, []string{Dirichlet, Neumann, Periodic}},
		{"mass", e.Mass, []string{"consistent", Lumped}},
	} {
		if word := strings.ToLower(key.word); word != "" && !slices.Contains(key.words, word) {
			return fmt.Errorf("%s is %.40q and must be one of %q; did you mean %q?",
				key.name, key.word, key.words, spelling.Nearest(word, key.words))
		}
	}
	axes := strings.ToLower(e.Periodic)
	namesAxes := strings.Trim(axes, "xyz, ") == "" && strings.ContainsAny(axes, "xyz")
	switch {
	case axes != "" && axes != allAxes && axes != fromFile && !namesAxes:
		return fmt.Errorf(`periodic is %.40q; name the directions, as in "x" or "xy", `+
			`or write "all", or "file" for the pairs of a Gmsh file`, e.Periodic)
	case strings.EqualFold(e.Boundary, Dirichlet) && len(e.Fixed) > 0:
		return errors.New(`a dirichlet boundary is fixed everywhere; ` +
			`write boundary = "neumann" to fix only some parts`)
	}
	return nil
}

// BoundaryOn reads the keys of the boundary for a mesh.
func (e Equation) BoundaryOn(grid *mesh.Mesh) Boundary {
	b := Boundary{Free: strings.EqualFold(e.Boundary, Neumann) || len(e.Fixed) > 0, Fixed: e.Fixed}
	axes := strings.ToLower(e.Periodic)
	switch {
	case axes == fromFile:
		b.Pairs = FilePairs
	case axes == allAxes || axes == "" && strings.EqualFold(e.Boundary, Periodic):
		b.Pairs = BoxOrFilePairs
	}
	if b.Pairs != BoxPairs {
		axes = "xyz"[:grid.Axes()]
	}
	for axis, name := range "xyz" {
		if strings.ContainsRune(axes, name) {
			b.Periodic = append(b.Periodic, axis)
		}
	}
	return b
}

// UsesGroups reports whether the problem may refer to the groups of its mesh.
func (p Problem) UsesGroups() bool { return len(p.Equation.Fixed) > 0 }

// Groups returns those of the mesh, and the named ones that the problem fixes by their numbers.
func (p Problem) Groups() map[string][][]int {
	groups := maps.Clone(p.Mesh.Groups)
	for _, part := range p.Equation.Fixed {
		if facets, isNumber := p.Mesh.Numbered[part]; isNumber && groups[part] == nil {
			groups[part] = facets
		}
	}
	return groups
}

// UsesJoins reports whether the joins of the mesh decide which nodes are one.
func (p Problem) UsesJoins() bool {
	if len(p.Mesh.Joins) == 0 {
		return false
	}
	p.Mesh.Refine = 0
	grid, err := p.BuildMesh()
	return err == nil && p.Equation.BoundaryOn(grid).FollowsJoins(grid)
}
