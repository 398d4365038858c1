package fem

import (
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/linalg/sparse"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// sparseSolver serves any mesh on which all lanes have the same K.
type sparseSolver struct {
	unknowns *Unknowns
	// rightHandSide is made on first use, as many solvers only see loads.
	rightHandSide func() func(dst, f, g []lanes.Row)
	// invert replaces a load by the solution.
	invert func(x []lanes.Row)
}

func (s *Space) newSparseSolver(invert func(x []lanes.Row)) Solver {
	return &sparseSolver{s.Unknowns, sync.OnceValue(func() func(dst, f, g []lanes.Row) {
		return s.rightHandSide().NewProduct()
	}), invert}
}

func (s *sparseSolver) Solve(dst, f, g []lanes.Row) {
	s.unknowns.clearOthers(dst)
	s.rightHandSide()(dst, f, g)
	s.invert(dst)
	s.unknowns.Constrain(dst)
}

func (s *sparseSolver) SolveLoad(dst, load []lanes.Row) {
	copy(dst, load)
	s.unknowns.clearOthers(dst)
	s.invert(dst)
	s.unknowns.Constrain(dst)
}

// systemMatrix returns the entries of M + cK.
func (s *Space) systemMatrix(c float64) []float64 {
	values := make([]float64, len(s.Mass))
	for at := range values {
		values[at] = s.Mass[at] + c*s.Stiffness[at]
	}
	return values
}

func (s *Space) factorCholesky(c float64) Factor {
	factor := s.analysis().Factor(s.systemMatrix(c))
	return func(*Medium) Solver { return s.newSparseSolver(factor.Solve) }
}

// prepareIteration takes over-relaxation where it needs few sweeps, and else conjugate gradients.
func (s *Space) prepareIteration(c float64) Factor {
	relaxation := s.NewRelaxation(s.systemMatrix(c), s.Unknowns.Nodes)
	if relaxation == nil {
		return s.prepareCG(c)
	}
	return func(*Medium) Solver { return s.newSparseSolver(relaxation.NewSolver()) }
}

func (s *Space) prepareCG(c float64) Factor {
	values := s.systemMatrix(c)
	matrix := s.BlockMatrix(1, values, s.Unknowns.Nodes)
	return func(*Medium) Solver {
		cg := sparse.NewCG(s.Nodes(), matrix.Set)
		for _, node := range s.Unknowns.Nodes {
			cg.InverseDiagonal[node] = lanes.Splat(1 / values[s.Find(node, node)])
		}
		return s.newSparseSolver(func(x []lanes.Row) { mustSolve(cg, x) })
	}
}

func mustSolve(cg *sparse.CG, x []lanes.Row) {
	if err := cg.Solve(x); err != nil {
		fault.Raise(err)
	}
}
