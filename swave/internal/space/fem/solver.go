package fem

import (
	"math"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/linalg/sparse"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Solver is one worker's way to solve with a Combination C for the unknowns. It sets dst to zero at
// the fixed nodes, and fills the duplicates. dst must differ from the other arguments.
type Solver interface {
	// Solve sets dst = C⁻¹(L f − K g).
	Solve(dst, f, g []lanes.Row)
	// SolveLoad sets dst = C⁻¹ load, where load holds ∫ f φᵢ for each node i.
	// Its rows at fixed nodes play no part, but must be finite.
	SolveLoad(dst, load []lanes.Row)
}

// Factor is what all workers share of a combination. It returns a worker's solver.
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

// Method chooses how to solve with the combination.
func (o *Operators) Method(c Combination) Method {
	switch {
	case o.Stiffness == nil:
		return ConjugateGradients
	case o.Lumped && c.Stiffness == 0:
		return Diagonal
	case o.isTridiagonal():
		return Tridiagonal
	case o.isBordered():
		return Bordered
	}
	analysis := o.analysis()
	if analysis == nil || analysis.Work > maxFactorWork {
		return ConjugateGradients
	}
	// Computing the factor is spread over some hundred solves.
	directCost := float64(analysis.Entries) + analysis.Work/200
	iterativeCost := o.expectedIterations(c) * float64(len(o.Columns)) / 2
	if directCost < iterativeCost {
		return Cholesky
	}
	return ConjugateGradients
}

// expectedIterations estimates those of conjugate gradients, from the diagonals of K and M.
func (o *Operators) expectedIterations(c Combination) float64 {
	ratio := 0.0
	for _, node := range o.Unknowns.Nodes {
		diagonal := o.Find(node, node)
		ratio = max(ratio, o.Stiffness[diagonal]/o.Inertia[diagonal])
	}
	return 15 * math.Sqrt(4+4*c.Stiffness*ratio)
}

// SolverBytes estimates the memory of Factor(c), and of each of its solvers.
func (o *Operators) SolverBytes(c Combination) (shared, each float64) {
	entries := float64(len(o.Columns))
	workRows := float64(sparse.CGFields * o.Nodes())
	switch {
	case o.Stiffness == nil:
		return 20 * entries, (2*entries + workRows) * lanes.RowBytes
	case o.Method(c) == Cholesky:
		return 50 * float64(o.analysis().Entries), 0
	default:
		return 60 * entries, workRows * lanes.RowBytes
	}
}

// Factor returns the factor of a combination with weights ≥ 0, which is computed once.
func (o *Operators) Factor(c Combination) Factor {
	once := sync.OnceValue(func() Factor { return o.factorBy(o.Method(c), c) })
	first, _ := o.factors.LoadOrStore(c, once)
	return first.(func() Factor)()
}

// factorOnce is Factor for a caller who has many, or needs one briefly. It saves memory and not
// time.
func (o *Operators) factorOnce(c Combination) Factor {
	o.factoring.Lock()
	defer o.factoring.Unlock()
	if method := o.Method(c); method != Cholesky {
		return o.factorBy(method, c)
	}
	invert := o.analysis().LeanFactor(o.entries(c))
	return func(*Medium) Solver { return o.newSparseSolver(invert) }
}

func (o *Operators) factorBy(method Method, c Combination) Factor {
	switch {
	case method == Tridiagonal:
		return o.factorTridiagonal(c)
	case method == Bordered:
		return o.factorBordered(c)
	case method == Diagonal:
		return o.factorDiagonal(c)
	case method == Cholesky:
		return o.factorCholesky(c)
	case o.Stiffness == nil:
		return func(m *Medium) Solver { return o.newLaneSolver(m, c) }
	default:
		return o.prepareIteration(c)
	}
}

func (s *Space) analyse() *sparse.Analysis {
	position := func(node int32, axis int) float64 { return s.Mesh.Points[node][axis] }
	order := s.Dissect(s.Unknowns.Nodes, position, s.Mesh.Axes())
	return s.Analyse(order, maxFactorEntries)
}
