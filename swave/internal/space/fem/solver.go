package fem

import (
	"math"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/linalg/sparse"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Solver is one worker's way to solve with M + cK for the unknowns. It sets dst to zero at the
// fixed nodes, and fills the images. dst must differ from the other arguments.
type Solver interface {
	// Solve sets dst = (M + cK)⁻¹(L f − K g).
	Solve(dst, f, g []lanes.Row)
	// SolveLoad sets dst = (M + cK)⁻¹ load, where load holds ∫ f φᵢ for each node i.
	// Its rows at fixed nodes play no part, but must be finite.
	SolveLoad(dst, load []lanes.Row)
}

// Factor is what all workers share of the matrix M + cK. It returns a worker's solver.
type Factor func(m *Medium) Solver

// Method is a way to solve.
type Method int

// The methods.
const (
	Tridiagonal Method = iota
	Cholesky
	// ConjugateGradients gives way to over-relaxation where that needs few sweeps.
	ConjugateGradients
	// Bordered is Tridiagonal with free ends, or on a ring.
	Bordered
	// Diagonal needs no solve.
	Diagonal
)

// A factor beyond these takes gigabytes, or a minute to compute.
// They do not depend on the machine, so neither do results.
const (
	maxFactorEntries = 60_000_000
	maxFactorWork    = 1e10
)

// Method chooses how to solve with M + cK.
func (s *Space) Method(c float64) Method {
	switch {
	case s.Stiffness == nil:
		return ConjugateGradients
	case s.Lumped && c == 0:
		return Diagonal
	case s.isTridiagonal():
		return Tridiagonal
	case s.isBordered():
		return Bordered
	}
	analysis := s.analysis()
	if analysis == nil || analysis.Work > maxFactorWork {
		return ConjugateGradients
	}
	// Computing the factor is spread over some hundred solves.
	directCost := float64(analysis.Entries) + analysis.Work/200
	iterativeCost := s.expectedIterations(c) * float64(len(s.Columns)) / 2
	if directCost < iterativeCost {
		return Cholesky
	}
	return ConjugateGradients
}

// expectedIterations estimates those of conjugate gradients, from the diagonals of K and M.
func (s *Space) expectedIterations(c float64) float64 {
	ratio := 0.0
	for _, node := range s.Unknowns.Nodes {
		diagonal := s.Find(node, node)
		ratio = max(ratio, s.Stiffness[diagonal]/s.Mass[diagonal])
	}
	return 15 * math.Sqrt(4+4*c*ratio)
}

func (s *Space) analyse() *sparse.Analysis {
	position := func(node int32, axis int) float64 { return s.Mesh.Points[node][axis] }
	order := s.Dissect(s.Unknowns.Nodes, position, s.Mesh.Axes())
	return s.Analyse(order, maxFactorEntries)
}

// SolverBytes estimates the memory of Factor(c), and of each of its solvers.
func (s *Space) SolverBytes(c float64) (shared, each float64) {
	entries := float64(len(s.Columns))
	workRows := float64(sparse.CGFields * s.Nodes())
	switch {
	case s.Stiffness == nil:
		return 20 * entries, (2*entries + workRows) * lanes.RowBytes
	case s.Method(c) == Cholesky:
		return 50 * float64(s.analysis().Entries), 0
	default:
		return 60 * entries, workRows * lanes.RowBytes
	}
}

// Factor returns the factor of M + cK, which is computed once for each c ≥ 0.
func (s *Space) Factor(c float64) Factor {
	once := sync.OnceValue(func() Factor { return s.factorBy(s.Method(c), c) })
	first, _ := s.factors.LoadOrStore(c, once)
	return first.(func() Factor)()
}

// factorOnce is Factor for a caller who has many, or needs one briefly. It saves memory and not time.
func (s *Space) factorOnce(c float64) Factor {
	s.factoring.Lock()
	defer s.factoring.Unlock()
	if method := s.Method(c); method != Cholesky {
		return s.factorBy(method, c)
	}
	invert := s.analysis().LeanFactor(s.systemMatrix(c))
	return func(*Medium) Solver { return s.newSparseSolver(invert) }
}

func (s *Space) factorBy(method Method, c float64) Factor {
	switch {
	case method == Tridiagonal:
		return s.factorTridiagonal(c)
	case method == Bordered:
		return s.factorBordered(c)
	case method == Diagonal:
		return s.factorDiagonal()
	case method == Cholesky:
		return s.factorCholesky(c)
	case s.Stiffness == nil:
		return func(m *Medium) Solver { return newLaneSolver(m, c) }
	default:
		return s.prepareIteration(c)
	}
}

// Project returns M⁻¹(L f − K g) for single vectors.
func (m *Medium) Project(f, g []float64) []float64 {
	result := make([]lanes.Row, m.Nodes())
	solver := m.Factor(0)(m)
	solver.Solve(result, lanes.Spread(f), lanes.Spread(g))
	return lanes.Lane(result, 0)
}
