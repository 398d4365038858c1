package model

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Limits on the modes of a covariance kernel, whose cost grows with their square.
const (
	MaxKernelModes = 2000
	maxKernelWork  = 5e10
)

// kernel is a covariance at pairs of points.
type kernel func(first, second []mesh.Point) []float64

func (m *Model) parseKernel() (kernel, error) {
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
	q, err := m.parseIn(scope, "the covariance", m.Spec.Kernel)
	if err != nil {
		return nil, err
	}
	return func(first, second []mesh.Point) []float64 {
		values := map[*expr.Node][]float64{}
		for axis, other := range others {
			values[other] = coordinates(second, axis)
		}
		return m.evaluate(q, first, values)
	}, nil
}

// factorKernel takes as modes the columns of a pivoted Cholesky factor, until they hold the wanted share of ∫ q(x, x) dx.
// Unlike eigenfunctions, they cannot be turned into each other by rounding, so a seed means one path on all machines.
func (m *Model) factorKernel(kernel kernel) error {
	grid, nodes := m.Spec.Mesh, m.Space.Nodes()
	left := kernel(grid.Points, grid.Points)
	total, slack := floats.Dot(left, m.Space.Weights), 1e-9*math.Abs(slices.Max(left))
	var modes, columns [][]float64
	var pivots []int
	for {
		if at := slices.IndexFunc(left, func(x float64) bool { return !(x >= -100*slack && x <= Largest*Largest) }); at >= 0 || total == 0 {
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
		column := kernel(grid.Points, slices.Repeat(grid.Points[pivot:pivot+1], nodes))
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
	m.allocateModes(len(modes))
	for j, mode := range modes {
		m.setMode(j, mode)
	}
	return nil
}

// discretiseKernel factors the covariance at the nodes. Where neighbouring nodes are all but
// independent, that would stretch the correlation to a cell's width. It is then factored on a
// refinement that resolves it, and the modes are projected down.
func (m *Model) discretiseKernel() error {
	q, err := m.parseKernel()
	if err != nil {
		return err
	}
	grid := m.Spec.Mesh
	if !(q.correlationOn(grid) < leastCorrelation) {
		return m.factorKernel(q)
	}
	var parents [][][2]int32
	// A rough kernel needs a mode for nearly every node, which limits the refinement.
	for q.correlationOn(grid) < ampleCorrelation && len(grid.Points)<<grid.Dim <= MaxKernelModes {
		var pairs [][2]int32
		if grid, pairs, err = grid.Refine(); err != nil {
			return err
		}
		parents = append(parents, pairs)
	}
	fine := &Model{Spec: m.Spec, Space: fem.NewSpace(grid, nil)}
	fine.Spec.Mesh = grid
	if !(q.correlationOn(grid) >= leastCorrelation) || fine.factorKernel(q) != nil {
		m.RoughKernel = true
		return m.factorKernel(q)
	}
	m.projectModes(fine, parents)
	return nil
}

// leastCorrelation is that across half an edge, below which a mesh does not resolve a kernel.
// At this value, interpolating exp(−r/ℓ) or exp(−r²/ℓ²) overstates its integral by 16 or 6 %.
const (
	leastCorrelation = 0.5
	ampleCorrelation = 0.95
)

// correlationOn returns the mean correlation across half an edge.
func (q kernel) correlationOn(grid *mesh.Mesh) float64 {
	var starts, middles []mesh.Point
	var volumes []float64
	for _, cell := range spreadCells(len(grid.Cells), maxGaugedEdges/grid.Dim) {
		volume, _ := grid.Shape(cell)
		for _, ends := range shortestEdges(grid.CornerPoints(cell)) {
			starts = append(starts, ends[0])
			middles = append(middles, between(ends[0], ends[1], 0.5))
			volumes = append(volumes, volume)
		}
	}
	variance := (floats.Dot(q(starts, starts), volumes) + floats.Dot(q(middles, middles), volumes)) / 2
	return floats.Dot(q(starts, middles), volumes) / variance
}

// TakeModes gives a model the covariance modes of one on a refined mesh, so that both see one noise.
// parents lists those of each refinement in between, from coarse to fine.
func (m *Model) TakeModes(fine *Model, parents [][][2]int32) {
	if m.Spec.Kernel == nil {
		return
	}
	if m.Projected > 0 || m.RoughKernel {
		m.projectModes(fine, parents)
		return
	}
	m.allocateModes(fine.ModeCount)
	for j := range fine.ModeCount {
		values := fine.mode(j)
		for _, pairs := range slices.Backward(parents) {
			var atOldNodes []float64
			for node, pair := range pairs {
				if pair[0] == pair[1] {
					atOldNodes = append(atOldNodes, values[node])
				}
			}
			values = atOldNodes
		}
		m.setMode(j, values)
	}
}

func (m *Model) projectModes(fine *Model, parents [][][2]int32) {
	m.allocateModes(fine.ModeCount)
	m.Projected = fine.ModeCount
	m.KernelShare = fine.KernelShare
	for j := range fine.ModeCount {
		m.setMode(j, m.projectDown(fine.Space.Multiply(fine.Space.Mass, fine.mode(j)), parents))
	}
}
