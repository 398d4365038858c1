package problem

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// builder adds the parts of a problem to a system.
type builder struct {
	*system.System
	equation Equation
	noise    Noise
	ctx      context.Context
}

// Sketch reads the equation's formulas for a mesh of that size, and computes nothing.
func (p Problem) Sketch(size Size) (*system.System, error) {
	b, err := p.read(&mesh.Mesh{Dim: size.Dim, Embedding: size.Axes})
	return b.System, err
}

// Discretise builds the system on the problem's mesh, or on a refinement of it. ctx may be nil.
func (p Problem) Discretise(ctx context.Context, grid *mesh.Mesh) (*system.System, error) {
	b, err := p.read(grid)
	if err != nil {
		return nil, err
	}
	b.ctx = ctx
	return b.System, inTurn(b.addSpace, b.addOperators, b.addNoise, b.addPotentialForce, b.addLifting)
}

// read runs the stages that need no more of a mesh than its dimension.
func (p Problem) read(grid *mesh.Mesh) (b builder, err error) {
	laws := map[string]system.Law{}
	for _, name := range slices.Sorted(maps.Keys(p.Random)) {
		if laws[name], err = p.Random[name].law(name); err != nil {
			return b, err
		}
	}
	variables := system.NewVariables(grid, p.Equation.T, p.Parameters, laws)
	b = builder{System: system.New(variables), equation: p.Equation, noise: p.Noise}
	b.Quotient = p.Equation.Quotient
	return b, inTurn(b.CheckNames, b.readEquation, b.readPotential, b.readCoefficient)
}

func inTurn(stages ...func() error) error {
	for _, stage := range stages {
		if err := stage(); err != nil {
			return err
		}
	}
	return nil
}

func (b builder) readEquation() error {
	e := b.equation
	u0, errU := b.Parse("u0", e.U0.Build, system.OfSample)
	v0, errV := b.Parse("v0", e.V0.Build, system.OfSample)
	f, errF := b.Parse("F", e.F.Build, system.OfState)
	sigma, errSigma := b.Parse("sigma", e.Sigma.Build, system.OfState)
	if err := cmp.Or(errU, errV, errF, errSigma); err != nil {
		return err
	}
	b.SetInitialData(u0, v0)
	b.AddDrift(system.Drift{Nodal: f})
	b.AddDiffusion(sigma)
	return nil
}

func (b builder) addSpace() error {
	unknowns, err := b.findUnknowns()
	if err != nil {
		return err
	}
	return b.Assemble(fem.Options{Unknowns: unknowns, Lumped: b.equation.IsLumped()})
}

// scopeWithout is that of the state, with some variables barred for a reason.
func (b builder) scopeWithout(field, reason string, variables ...*expr.Node) formula.Scope {
	scope := b.Scope(field, system.OfState)
	for _, variable := range variables {
		delete(scope.Names, variable.Name)
		scope.Barred[variable.Name] = reason
	}
	return scope
}
