package swave

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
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
	// A is the coefficient a in div(a ∇u), in x, y and z; the default is 1. AMatrix is a symmetric matrix in its place.
	A       Function
	AMatrix [][]Function
	// Parameters are named numbers for use in formulas.
	Parameters map[string]float64
	// Random names variables that are drawn once for each sample, for use in A, U0, V0, F and Sigma.
	Random map[string]Distribution
	// DifferenceQuotient replaces derivatives of σ by quotients over one step, as for Go
	// functions. It keeps the order, and suits a σ whose derivative is unbounded.
	DifferenceQuotient bool
}

// spec describes the problem on a mesh, without its noise.
func (p Problem) spec(grid *mesh.Mesh) (model.Spec, error) {
	spec := model.Spec{
		Mesh: grid, T: p.T, U0: p.U0.build, V0: p.V0.build, F: p.F.build, Sigma: p.Sigma.build,
		Parameters: p.Parameters, Quotient: p.DifferenceQuotient, Random: map[string]model.Law{},
		A: convertRows(p.coefficient(), func(f Function) model.Formula { return f.build }),
	}
	for _, condition := range p.Mesh.spec.Without {
		spec.Cuts = append(spec.Cuts, functionOf(condition).build)
	}
	if spec.A == nil {
		spec.A = [][]model.Formula{{Expr("1").build}}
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

// discretise builds the system on a mesh.
func (p Problem) discretise(grid *mesh.Mesh) (*model.Model, error) {
	spec, err := p.spec(grid)
	if err != nil {
		return nil, err
	}
	p.Noise.addTo(&spec)
	m, err := model.New(spec)
	if err == nil && m.ModeCount == 0 && !m.Sigma.Is(0) {
		return nil, errors.New("sigma is set but the noise has no modes; add Noise: swave.SineModes(3), or modes under [noise] in a study file")
	}
	return m, err
}

// coefficient returns a as rows, or nil if it is not set.
func (p Problem) coefficient() [][]Function {
	if p.A.text != "" {
		return append([][]Function{{p.A}}, p.AMatrix...)
	}
	return p.AMatrix
}

// check refuses what needs no mesh to be found wrong.
func (p Problem) check() error {
	if !(p.T >= 1e-30 && p.T <= 1e30) {
		return fmt.Errorf("the final time T is %v; give a positive number between 1e-30 and 1e30, such as 1", p.T)
	}
	if p.A.text != "" && len(p.AMatrix) > 0 {
		return errors.New("the problem has both A and AMatrix; keep one")
	}
	return cmp.Or(p.Mesh.err, p.Noise.check())
}

// model builds the system on the problem's own mesh.
func (p Problem) model() (*model.Model, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	grid, err := p.Mesh.build(p.Parameters)
	if err != nil {
		return nil, err
	}
	return p.discretise(grid)
}
