package fem

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/sparse"
)

// Solver sets dst = (M + cK)⁻¹(L f − K g) at interior nodes and to zero on the boundary.
// dst must differ from f and g.
type Solver func(dst, f, g []lanes.Row)

// Factor is what all workers share of the matrix M + cK. It returns a worker's solver.
type Factor func(m *Medium) Solver

// Method is a way to solve.
type Method int

// The methods.
const (
	Tridiagonal Method = iota
	Cholesky
	ConjugateGradients
)

// A factor beyond these takes gigabytes, or a minute to compute. They do not depend on the machine, so neither do results.
const (
	maxFactorEntries = 60_000_000
	maxFactorWork    = 1e10
)

// Method chooses how to solve with M + cK.
func (s *Space) Method(c float64) Method {
	switch {
	case s.Stiffness == nil:
		return ConjugateGradients
	case s.isChain():
		return Tridiagonal
	}
	ratio := 0.0
	for _, node := range s.interior {
		ratio = max(ratio, s.Stiffness[s.Find(node, node)]/s.Mass[s.Find(node, node)])
	}
	iterations := 15 * math.Sqrt(4+4*c*ratio)
	// Computing the factor is spread over some hundred solves.
	if a := s.analysis(); a != nil && a.Work <= maxFactorWork && float64(a.Entries)+a.Work/200 < iterations*float64(len(s.Columns))/2 {
		return Cholesky
	}
	return ConjugateGradients
}

func (s *Space) analyse() *sparse.Analysis {
	position := func(node int32, axis int) float64 { return s.Mesh.Points[node][axis] }
	return s.Analyse(s.Dissect(s.interior, position, s.Mesh.Dim), maxFactorEntries)
}

// SolverBytes estimates the memory of Factor(c), and of each of its solvers.
func (s *Space) SolverBytes(c float64) (shared, each float64) {
	switch entries, fields := float64(len(s.Columns)), float64(sparse.CGFields*s.Nodes()); {
	case s.Stiffness == nil:
		return 20 * entries, (2*entries + fields) * lanes.RowBytes
	case s.Method(c) == Cholesky:
		return 50 * float64(s.analysis().Entries), 0
	default:
		return 60 * entries, fields * lanes.RowBytes
	}
}

// Factor returns the factor of M + cK, which is computed once for each c ≥ 0.
func (s *Space) Factor(c float64) Factor {
	if s.factors[c] == nil {
		s.factors[c] = s.FactorBy(s.Method(c), c)
	}
	return s.factors[c]
}

// FactorBy is Factor with a chosen method.
func (s *Space) FactorBy(method Method, c float64) Factor {
	switch {
	case method == Tridiagonal:
		return s.newTridiagonal(c)
	case s.Stiffness == nil:
		return func(m *Medium) Solver { return m.newLaneSolver(c) }
	}
	values := make([]float64, len(s.Mass))
	for at := range values {
		values[at] = s.Mass[at] + c*s.Stiffness[at]
	}
	load, pull := s.load(), s.pull()
	solver := func(solve func(x []lanes.Row)) Solver {
		return func(dst, f, g []lanes.Row) {
			s.ClearBoundary(dst)
			for i := range load {
				load[i].Set(dst, f)
				pull[i].Add(dst, g)
			}
			solve(dst)
		}
	}
	if method == Cholesky {
		factor := s.analysis().Factor(values)
		return func(*Medium) Solver { return solver(factor.Solve) }
	}
	matrix := s.Sweep(1, values, s.interior)
	return func(*Medium) Solver {
		cg := sparse.NewCG(s.Nodes(), matrix.Set)
		for _, node := range s.interior {
			cg.InverseDiagonal[node] = lanes.Splat(1 / values[s.Find(node, node)])
		}
		return solver(func(x []lanes.Row) { mustSolve(cg, x) })
	}
}

func mustSolve(cg *sparse.CG, x []lanes.Row) {
	if err := cg.Solve(x); err != nil {
		fault.Raise(err)
	}
}
