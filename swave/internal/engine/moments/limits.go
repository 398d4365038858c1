package moments

import (
	"cmp"
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/system"
)

const (
	// maxNodes holds where the moments are matrices.
	maxNodes = 600
	// fewModes are averaged by cubature, whatever the work.
	fewModes = 32
	// maxCubicModes holds where the points of the cubature grow like their cube.
	maxCubicModes = 4
	// maxWork counts the values that pass through a step. Each takes about a nanosecond.
	maxWork = 2e12
)

// CheckNodes refuses a mesh that is too large for matrices of moments.
func CheckNodes(nodes float64) error {
	if nodes <= maxNodes {
		return nil
	}
	return fmt.Errorf("exact moments take up to %d nodes, and the problem has %.0f; use fewer, "+
		"or sample it (a scheme with sigma free of u and v can take more)", maxNodes, nodes)
}

// IsSmall reports whether a system goes by cubature. That way is kept for the bits of stored results.
func IsSmall(m *system.System) bool {
	return !m.HasRoughNoise() && m.Modes() <= fewModes && m.Space.Nodes() <= maxNodes
}

// checkWork takes a remedy that is added to the general ones.
func checkWork(m *system.System, work float64, remedy string) error {
	if work <= maxWork {
		return nil
	}
	return fmt.Errorf("exact moments with %d nodes and %d modes would take %.2g times the work "+
		"that is allowed; use a coarser mesh, fewer modes or fewer steps%s, or sample it",
		m.Space.Nodes(), m.Modes(), work/maxWork, remedy)
}

// workOfValue is that of a step for each value, noise apart.
func workOfValue(plan *stepping.Plan) float64 {
	return 2 + float64(plan.DenseProducts()*plan.System.Space.Nodes())/10
}

// stepWork is that of one step on the columns of a matrix.
func (s *propagator) stepWork(columns int) float64 {
	work := workOfValue(s.Plan) * float64(s.size) * float64(columns)
	tabulated := 0
	for _, term := range s.System.Diffusion {
		tabulated += len(term.Noise.Structure().Table) / s.System.Space.Nodes()
	}
	return work * (1 + float64(tabulated)/fewModes)
}

// checkWork refuses a propagator that is not small, if it takes too much work.
func (s *propagator) checkWork(work float64) error {
	switch {
	case IsSmall(s.System):
		return nil
	case s.degree > 1:
		return checkWork(s.System, work, ", take schemes that are linear in the noise")
	}
	return checkWork(s.System, work, "")
}

// rule returns the cubature for that many normals, unless its points take too much work or memory.
func (s *propagator) rule(normals int, workOfPoint float64) ([]point, error) {
	n := float64(normals)
	points := n + 1
	if s.degree > 1 {
		points = 2*n*n + 1
	}
	if err := cmp.Or(s.checkWork(points*workOfPoint), memory.Check(8*points*n)); err != nil {
		return nil, err
	}
	return cubature(normals, s.degree), nil
}
