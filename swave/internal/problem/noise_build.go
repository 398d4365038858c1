package problem

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/noise"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// addNoise gives σ its noise.
func (b builder) addNoise() (err error) {
	term := &b.Diffusion[0]
	switch n := b.noise; {
	case n.Covariance.IsSet():
		term.Noise, err = b.kernelNoise(n)
	case n.Smoothness == nil:
		term.Noise, err = b.modeNoise(n)
	case *n.Smoothness > 0 && b.RandomMedium:
		err = errors.New("the smoothed noise is a power of A, and a is random; " +
			"use white noise, a series of modes or a covariance")
	default:
		roughness := noise.Roughness{Smoothness: *n.Smoothness, Kappa: n.Kappa}
		term.Noise, err = noise.NewRough(b.FixedSpace(), roughness)
	}
	if err == nil && term.Noise.Modes() == 0 && !term.Sigma.Is(0) {
		return errors.New("sigma is set but the noise has no modes; " +
			"add Noise: swave.SineModes(3), or modes under [noise] in a study file")
	}
	return err
}

// written lists the modes that the user gave as formulas.
func (n Noise) written() []system.Formula {
	return append(lists.Map(n.Modes, Formula.builder), series(n.Mode, n.Count)...)
}

func (f Formula) builder() system.Formula { return f.Build }

func (b builder) modeNoise(n Noise) (noise.Noise, error) {
	formulas := append(n.written(), lists.Map(slices.Concat(
		boxModes(b.Mesh, sines, n.SineModes),
		boxModes(b.Mesh, cosines, n.CosineModes),
		boxModes(b.Mesh, fourier, n.FourierModes),
	), Formula.builder)...)
	if err := noise.CheckModes(len(formulas), float64(len(b.Mesh.Points))); err != nil {
		return nil, err
	}
	var modes []noise.Function
	for j, given := range formulas {
		f, err := b.Parse(fmt.Sprint("mode ", j+1), given, system.OfPlace)
		if err != nil {
			return nil, err
		}
		modes = append(modes, func(points []mesh.Point) []float64 { return b.Evaluate(f, points, nil) })
	}
	return noise.FromModes(b.ctx, b.Space, modes)
}

// kernelNoise reads a covariance, whose second point is (x2, y2, z2), at the distance r.
func (b builder) kernelNoise(n Noise) (noise.Noise, error) {
	const field = "the covariance"
	g := b.Graph
	scope := b.Scope(field, system.OfPlace)
	squaredDistance := g.Const(0)
	var others []*expr.Node
	for _, variable := range b.Position[:b.Mesh.Axes()] {
		other := g.Var(variable.Name + "′")
		gap := g.Sub(variable, other)
		scope.Names[variable.Name+"2"] = other
		others = append(others, other)
		squaredDistance = g.Add(squaredDistance, g.Mul(gap, gap))
	}
	if scope.Names["r"] != nil {
		return nil, errors.New("r is the distance in the covariance; " +
			"give the parameter r another name")
	}
	scope.Names["r"] = g.Apply("sqrt", squaredDistance)
	q, err := b.ParseIn(scope, field, n.Covariance.Build)
	if err != nil {
		return nil, err
	}
	if !q.IsOpaque() {
		// A kernel such as sin(r)/r has its value on the diagonal as a limit.
		q = g.Continued(q, others...)
	}
	kernel := func(first, second []mesh.Point) []float64 {
		values := map[*expr.Node][]float64{}
		for axis, other := range others {
			values[other] = system.Coordinates(second, axis)
		}
		return b.Evaluate(q, first, values)
	}
	return noise.FromKernel(b.Space, kernel, cmp.Or(n.Share, DefaultShare))
}
