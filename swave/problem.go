package swave

import (
	"errors"
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/mesh"
	"github.com/stochwave/stochwave/swave/internal/model"
)

// Problem is an equation with its domain and data. Functions that are left out are zero.
type Problem struct {
	// Title heads tables and figures.
	Title string
	Mesh  Mesh
	// T is the final time.
	T float64
	// U0 and V0 are the initial displacement and velocity, in x, y and z.
	U0, V0 Function
	// F is the drift and Sigma the noise coefficient, in u, v, x, y, z and t.
	F, Sigma Function
	Noise    Noise
	// Parameters are named numbers for use in formulas.
	Parameters map[string]float64
	// DifferenceQuotient replaces derivatives of σ by quotients over one step, as for Go
	// functions. It keeps the order, and suits a σ whose derivative is unbounded.
	DifferenceQuotient bool
}

// discretise builds the system on a mesh.
func (p Problem) discretise(grid *mesh.Mesh) (*model.Model, error) {
	if !(p.T >= 1e-30 && p.T <= 1e30) {
		return nil, fmt.Errorf("the final time T is %v; give a positive number between 1e-30 and 1e30, such as 1", p.T)
	}
	spec := model.Spec{
		Mesh: grid, T: p.T, U0: p.U0.build, V0: p.V0.build, F: p.F.build, Sigma: p.Sigma.build,
		Parameters: p.Parameters, Quotient: p.DifferenceQuotient,
	}
	if err := p.Noise.addTo(&spec); err != nil {
		return nil, err
	}
	m, err := model.New(spec)
	if err == nil && m.ModeCount == 0 && !m.Sigma.Is(0) {
		return nil, errors.New("sigma is set but the noise has no modes; add Noise: swave.SineModes(3), or modes under [noise] in a study file")
	}
	return m, err
}

// model builds the system on the problem's own mesh.
func (p Problem) model() (*model.Model, error) {
	grid, err := p.Mesh.build()
	if err != nil {
		return nil, err
	}
	return p.discretise(grid)
}
