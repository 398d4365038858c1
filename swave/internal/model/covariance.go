package model

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/expr"
)

// Limits on the modes of a covariance kernel, whose cost grows with their square.
const (
	MaxKernelModes = 2000
	maxKernelWork  = 5e10
)

// parseKernel returns the covariance as a function of the second point, for all nodes as the first.
func (m *Model) parseKernel() (func(second func(axis int) []float64) []float64, error) {
	g, grid := m.Graph, m.Spec.Mesh
	scope, squared := m.scope("the covariance", OfPlace), g.Const(0)
	var others []*expr.Node
	for _, variable := range m.Position[:grid.Dim] {
		other := g.Var(variable.Name + "′")
		gap := g.Sub(variable, other)
		scope.Names[variable.Name+"2"], others, squared = other, append(others, other), g.Add(squared, g.Mul(gap, gap))
	}
	if scope.Names["r"] != nil {
		return nil, errors.New("r is the distance in the covariance; give the parameter r another name")
	}
	scope.Names["r"] = g.Apply("sqrt", squared)
	kernel, err := m.Spec.Kernel("the covariance", g, scope)
	if err != nil {
		return nil, fmt.Errorf("the covariance: %w", err)
	}
	return func(second func(int) []float64) []float64 {
		values := map[*expr.Node][]float64{}
		for axis, other := range others {
			values[other] = second(axis)
		}
		return m.evaluate(kernel, grid.Points, values)
	}, nil
}

// factorKernel takes as modes the columns of a pivoted Cholesky factor, until they hold the wanted share of ∫ q(x, x) dx.
// Unlike eigenfunctions, they cannot be turned into each other by rounding, so a seed means one path on all machines.
func (m *Model) factorKernel() error {
	kernel, err := m.parseKernel()
	if err != nil {
		return err
	}
	grid, nodes := m.Spec.Mesh, m.Space.Nodes()
	left := kernel(func(axis int) []float64 { return coordinates(grid.Points, axis) })
	total, slack := floats.Dot(left, m.Space.Weights), 1e-9*math.Abs(slices.Max(left))
	var modes, columns [][]float64
	var pivots []int
	for {
		if at := slices.IndexFunc(left, func(x float64) bool { return !(x >= -100*slack && x <= Largest) }); at >= 0 || total == 0 {
			return fmt.Errorf("the covariance is zero, not finite or not positive semi-definite near %s; use a kernel such as exp(-r^2/0.1)", grid.Place(grid.Points[max(at, 0)]))
		}
		largest := slices.Max(left)
		if m.KernelShare = 1 - floats.Dot(left, m.Space.Weights)/total; m.KernelShare >= m.Spec.KernelShare || largest <= 100*slack {
			break
		}
		if count := len(modes); count == MaxKernelModes || count*count*nodes > maxKernelWork || 3*count*nodes > MaxModeValues {
			return fmt.Errorf("%d modes, the limit on this mesh, hold %.1f %% of the covariance's variance; ask for a smaller share or a smoother kernel", count, 100*m.KernelShare)
		}
		pivot := slices.IndexFunc(left, func(x float64) bool { return x >= largest-slack })
		column := kernel(func(axis int) []float64 { return slices.Repeat(grid.Points[pivot][axis:axis+1], nodes) })
		mode := slices.Clone(column)
		for j, earlier := range modes {
			if math.Abs(column[pivots[j]]-columns[j][pivot]) > slack {
				return fmt.Errorf("the covariance is not symmetric at %s; it must not change when the two points swap", grid.Place(grid.Points[pivot]))
			}
			floats.AddScaled(mode, -earlier[pivot], earlier)
		}
		floats.Scale(1/math.Sqrt(left[pivot]), mode)
		for node, x := range mode {
			left[node] -= x * x
		}
		modes, columns, pivots = append(modes, mode), append(columns, column), append(pivots, pivot)
	}
	m.ModeCount, m.Modes = len(modes), make([]float64, len(modes)*nodes)
	for i := range m.Modes {
		m.Modes[i] = modes[i%m.ModeCount][i/m.ModeCount]
	}
	return nil
}

// TakeModes replaces the modes by those of a model on the refined mesh, so that both see one noise.
func (m *Model) TakeModes(fine *Model, parents [][2]int32) {
	m.ModeCount, m.Modes = fine.ModeCount, make([]float64, fine.ModeCount*m.Space.Nodes())
	for node, pair := range parents {
		if pair[0] == pair[1] {
			copy(m.Modes[int(pair[0])*m.ModeCount:], fine.Modes[node*m.ModeCount:][:m.ModeCount])
		}
	}
}
