package fem

import (
	"github.com/stochwave/stochwave/swave/internal/linalg/sparse"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// laneSolver serves a medium in which each lane has its own K, by conjugate gradients.
type laneSolver struct {
	*Operators
	medium *Medium
	c      Combination
	cg     *sparse.CG
	load   *lanes.BlockMatrix
	// matrix is the combination, for that version of the medium's K.
	matrix  []lanes.Row
	version int
}

func (o *Operators) newLaneSolver(m *Medium, c Combination) *laneSolver {
	s := &laneSolver{Operators: o, medium: m, c: c, matrix: make([]lanes.Row, len(m.Columns))}
	s.load = o.loadMatrix()
	s.cg = sparse.NewCG(m.Nodes(), func(dst, src []lanes.Row) {
		lanes.MultiplyLanes(dst, src, m.Start, m.Columns, s.matrix)
	})
	return s
}

func (s *laneSolver) Solve(dst, f, g []lanes.Row) {
	m := s.medium
	elastic := m.timesStiffness(g)
	s.load.Set(dst, f)
	lanes.AddScaled(dst, -1, elastic)
	s.invert(dst)
}

func (s *laneSolver) SolveLoad(dst, load []lanes.Row) {
	copy(dst, load)
	s.invert(dst)
}

// invert replaces a load by the solution.
func (s *laneSolver) invert(x []lanes.Row) {
	if s.version != s.medium.version {
		s.updateMatrix()
	}
	s.medium.Unknowns.clearOthers(x)
	mustSolve(s.cg, x)
	s.medium.Unknowns.Constrain(x)
}

func (s *laneSolver) updateMatrix() {
	m := s.medium
	s.version = m.version
	for at, mass := range s.Inertia {
		if s.Damping != nil {
			mass += s.c.Damping * s.Damping[at]
		}
		s.matrix[at] = lanes.Splat(mass)
	}
	lanes.AddScaled(s.matrix, s.c.Stiffness, m.laneStiffness)
	for _, node := range m.Unknowns.Nodes {
		for lane, entry := range &s.matrix[m.Find(node, node)] {
			s.cg.InverseDiagonal[node][lane] = 1 / entry
		}
	}
}
