package system

import (
	"errors"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// kernel is a covariance at pairs of points.
type kernel func(first, second []mesh.Point) []float64

func (m *System) parseKernel() (kernel, error) {
	g := m.Graph
	scope := m.scope("the covariance", OfPlace)
	squaredDistance := g.Const(0)
	// others are the coordinates of the second point.
	var others []*expr.Node
	for _, variable := range m.Position[:m.Spec.Mesh.Axes()] {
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
	q, err := m.parseIn(scope, "the covariance", m.Spec.Kernel)
	if err != nil {
		return nil, err
	}
	if !q.IsOpaque() {
		// A kernel such as sin(r)/r has its value on the diagonal as a limit.
		q = g.Continued(q, others...)
	}
	return func(first, second []mesh.Point) []float64 {
		values := map[*expr.Node][]float64{}
		for axis, other := range others {
			values[other] = coordinates(second, axis)
		}
		return m.evaluate(q, first, values)
	}, nil
}

// discretiseKernel factors the covariance at the nodes. Where neighbouring nodes are all but
// independent, that would stretch the correlation to a cell's width. It is then factored on a
// refinement that resolves it, and the modes are projected down.
func (m *System) discretiseKernel() error {
	q, err := m.parseKernel()
	if err != nil {
		return err
	}
	// Projecting down keeps the modes' size only if the refinement covers the same cells.
	grid := m.Spec.Mesh.Polyhedron()
	if !(q.correlationOn(grid) < leastCorrelation) {
		return m.factorOnMesh(q)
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
	if q.correlationOn(grid) >= leastCorrelation {
		fine := fem.NewSpace(grid, nil)
		table, share, err := q.factor(fine, m.Spec.KernelShare)
		if err == nil {
			m.projectModes(table, fine, parents)
			m.KernelShare = share
			return nil
		}
		if memory.IsShortage(err) {
			return err // the modes must not depend on the machine
		}
	}
	m.RoughKernel = true
	return m.factorOnMesh(q)
}

// factorOnMesh takes the modes of a kernel at the model's own nodes.
func (m *System) factorOnMesh(q kernel) error {
	table, share, err := q.factor(m.Space, m.Spec.KernelShare)
	if err != nil {
		return err
	}
	m.SetNoise(table)
	m.KernelShare = share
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
	integral := func(first, second []mesh.Point) float64 {
		return floats.Dot(q(first, second), volumes)
	}
	variance := (integral(starts, starts) + integral(middles, middles)) / 2
	return integral(starts, middles) / variance
}
