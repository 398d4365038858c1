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

func (o *Operators) newSparseSolver(invert func(x []lanes.Row)) Solver {
	return &sparseSolver{o.Unknowns, sync.OnceValue(func() func(dst, f, g []lanes.Row) {
		return o.rightHandSide().NewProduct()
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

func (o *Operators) factorCholesky(c Combination) Factor {
	factor := o.analysis().Factor(o.entries(c))
	return func(*Medium) Solver { return o.newSparseSolver(factor.Solve) }
}

// prepareIteration takes over-relaxation where it needs few sweeps, and else conjugate gradients.
func (o *Operators) prepareIteration(c Combination) Factor {
	relaxation := o.NewRelaxation(o.entries(c), o.Unknowns.Nodes)
	if relaxation == nil {
		return o.prepareCG(c)
	}
	return func(*Medium) Solver { return o.newSparseSolver(relaxation.NewSolver()) }
}

func (o *Operators) prepareCG(c Combination) Factor {
	values := o.entries(c)
	matrix := o.BlockMatrix(1, values, o.Unknowns.Nodes)
	return func(*Medium) Solver {
		cg := sparse.NewCG(o.Nodes(), matrix.Set)
		for _, node := range o.Unknowns.Nodes {
			cg.InverseDiagonal[node] = lanes.Splat(1 / values[o.Find(node, node)])
		}
		return o.newSparseSolver(func(x []lanes.Row) { mustSolve(cg, x) })
	}
}

func mustSolve(cg *sparse.CG, x []lanes.Row) {
	if err := cg.Solve(x); err != nil {
		fault.Raise(err)
	}
}
