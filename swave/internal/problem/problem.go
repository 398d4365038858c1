// Package problem describes an equation with its domain and noise as plain data, and builds its
// model. The tags are keys of study files, for good.
package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Problem is the tables of a study file that say what is to be solved.
type Problem struct {
	Equation   Equation                `json:"problem" toml:"problem"`
	Parameters map[string]float64      `json:"parameters,omitempty" toml:"parameters,omitempty"`
	Random     map[string]Distribution `json:"random,omitempty" toml:"random,omitempty"`
	Mesh       Mesh                    `json:"mesh" toml:"mesh"`
	Noise      Noise                   `json:"noise" toml:"noise"`
}

// Equation is the table [problem].
type Equation struct {
	T     float64     `json:"T" toml:"T"`
	U0    Formula     `json:"u0,omitzero" toml:"u0,omitempty"`
	V0    Formula     `json:"v0,omitzero" toml:"v0,omitempty"`
	F     Formula     `json:"F,omitzero" toml:"F,omitempty"`
	Sigma Formula     `json:"sigma,omitzero" toml:"sigma,omitempty"`
	A     [][]Formula `json:"a,omitempty" toml:"a,omitempty"`

	Potential Formula `json:"potential,omitzero" toml:"potential,omitempty"`

	Boundary      string   `json:"boundary,omitempty" toml:"boundary,omitempty"`
	Fixed         []string `json:"fixed,omitempty" toml:"fixed,omitempty"`
	Periodic      string   `json:"periodic,omitempty" toml:"periodic,omitempty"`
	BoundaryValue Formula  `json:"boundary_value,omitzero" toml:"boundary_value,omitempty"`
	Mass          string   `json:"mass,omitempty" toml:"mass,omitempty"`

	Quotient bool `json:"difference_quotient,omitempty" toml:"difference_quotient,omitempty"`

	// Fault is one in the way that the equation was given.
	Fault error `json:"-" toml:"-"`
}

// Check refuses what needs no mesh to be found wrong.
func (p Problem) Check() error {
	if final := p.Equation.T; !(final >= 1e-30 && final <= 1e30) {
		return fmt.Errorf("the final time T is %v; "+
			"give a positive number between 1e-30 and 1e30, such as 1", final)
	}
	return cmp.Or(p.Equation.Fault, p.Mesh.Fault, p.Equation.CheckWords(), p.Noise.check())
}

// spec describes the problem on a mesh, without its noise.
func (p Problem) spec(grid *mesh.Mesh) (system.Spec, error) {
	e := p.Equation
	spec := system.Spec{
		Mesh: grid, T: e.T, Parameters: p.Parameters, Quotient: e.Quotient,
		U0: e.U0.Build, V0: e.V0.Build, F: e.F.Build, Sigma: e.Sigma.Build,
		A:        lists.MapRows(e.A, builder),
		Boundary: e.boundary(grid), Lumped: e.IsLumped(),
		Random: map[string]system.Law{},
	}
	if e.Potential.IsSet() {
		spec.Potential = e.Potential.Build
	}
	if spec.A == nil {
		spec.A = [][]system.Formula{{Text("1").Build}}
	}
	for _, name := range slices.Sorted(maps.Keys(p.Random)) {
		law, err := p.Random[name].law(name)
		if err != nil {
			return spec, err
		}
		spec.Random[name] = law
	}
	return spec, nil
}

func builder(f Formula) system.Formula { return f.Build }

// Sketch reads the equation's formulas for a mesh of that size, and computes nothing.
func (p Problem) Sketch(size Size) (*system.System, error) {
	spec, err := p.spec(&mesh.Mesh{Dim: size.Dim, Embedding: size.Axes})
	if err != nil {
		return nil, err
	}
	return system.Sketch(spec)
}

// Discretise builds the system on the problem's mesh, or on a refinement of it.
func (p Problem) Discretise(ctx context.Context, grid *mesh.Mesh) (*system.System, error) {
	spec, err := p.spec(grid)
	if err != nil {
		return nil, err
	}
	p.Noise.addTo(&spec)
	spec.Context = ctx
	m, err := system.New(spec)
	if err == nil && m.ModeCount == 0 && !m.Sigma.Is(0) {
		return nil, errors.New("sigma is set but the noise has no modes; " +
			"add Noise: swave.SineModes(3), or modes under [noise] in a study file")
	}
	return m, err
}
