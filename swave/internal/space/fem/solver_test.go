package fem

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func grid(t *testing.T, cells ...int) *mesh.Mesh {
	t.Helper()
	m, err := mesh.Grid(cells...)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func layered(cell int) Tensor { return Isotropic(1 + float64(cell%5)) }

// leftSide marks the nodes at x = 0.
func leftSide(m *mesh.Mesh) (marked []bool) {
	for _, p := range m.Points {
		marked = append(marked, p[0] == 0)
	}
	return marked
}

// solversOf returns all solvers of M + cK that suit a space with the layered coefficient.
func solversOf(s *Space, c float64) map[string]Solver {
	a := lanes.Field(make([]lanes.Row, len(s.Mesh.Cells)))
	for cell := range a.Rows {
		a.Rows[cell] = lanes.Splat(layered(cell)[0][0])
	}
	byLane := NewSpaceWith(s.Mesh, Options{Unknowns: s.Unknowns}, nil).NewMedium()
	byLane.Assemble(&[3][3]*lanes.Operand{{0: a}, {1: a}, {2: a}})
	solvers := map[string]Solver{
		"Cholesky":   s.Plain.factorBy(Cholesky, Combination{Stiffness: c})(s.NewMedium()),
		"iteration":  s.Plain.factorBy(ConjugateGradients, Combination{Stiffness: c})(s.NewMedium()),
		"CG":         s.Plain.prepareCG(Combination{Stiffness: c})(s.NewMedium()),
		"CG by lane": byLane.Plain.Factor(Combination{Stiffness: c})(byLane),
	}
	if s.isTridiagonal() {
		solvers["tridiagonal"] = s.Plain.factorBy(Tridiagonal, Combination{Stiffness: c})(s.NewMedium())
	}
	return solvers
}

// One lane of the tests' fields has numbers, the next NaN, and the others zeros.
const (
	zeroLane   = 0
	numberLane = 3
	nanLane    = 4
)

func randomField(nodes int, random *rand.Rand) []lanes.Row {
	field := make([]lanes.Row, nodes)
	for i := range field {
		field[i][numberLane] = random.NormFloat64()
		field[i][nanLane] = math.NaN()
	}
	return field
}

// checkSolution compares (M + cK) x with a load, and checks that the lanes stayed apart.
func checkSolution(t *testing.T, what string, s *Space, c float64, x []lanes.Row, load []float64) {
	t.Helper()
	solution := lanes.Lane(x, numberLane)
	product := s.Multiply(s.Mass, solution)
	floats.AddScaled(product, c, s.Multiply(s.Stiffness, solution))
	for node, row := range x {
		residual := product[node] - load[node]
		right := math.Abs(residual) < 1e-9 && math.IsNaN(row[nanLane])
		if s.Unknowns.IsFixed(node) {
			right = row[numberLane] == 0
		}
		if !right || row[zeroLane] != 0 {
			t.Fatalf("%s, node %d: residual %v, lanes %v", what, node, residual, row[:nanLane+1])
		}
	}
}

func TestEverySolverLeavesNoResidual(t *testing.T) {
	const c = 0.01
	random := rand.New(rand.NewPCG(1, 2))
	for _, cells := range [][]int{{2}, {37}, {2, 2}, {13, 9}, {5, 6, 4}} {
		m := grid(t, cells...)
		for _, fixed := range [][]bool{m.Boundary, leftSide(m)} {
			s := NewSpaceWith(m, Options{Unknowns: NewUnknowns(fixed, nil)}, layered)
			f := randomField(s.Nodes(), random)
			g := randomField(s.Nodes(), random)
			load := s.Multiply(s.Mass, lanes.Lane(f, numberLane))
			floats.Sub(load, s.Multiply(s.Stiffness, lanes.Lane(g, numberLane)))
			for name, solver := range solversOf(s, c) {
				what := fmt.Sprintf("%s, %v cells, %d unknowns", name, cells, s.Unknowns.Count())
				x := lanes.Spread(s.Weights)
				solver.Solve(x, f, g)
				checkSolution(t, what, s, c, x, load)

				x = lanes.Spread(s.Weights)
				solver.SolveLoad(x, f)
				checkSolution(t, what+", from a load", s, c, x, lanes.Lane(f, numberLane))
			}
		}
	}
}

func TestMethodAndFill(t *testing.T) {
	square := NewSpace(grid(t, 64, 64), layered)
	got := [3]Method{
		NewSpace(grid(t, 9), layered).Plain.Method(Combination{Stiffness: 1}),
		square.Plain.Method(Combination{Stiffness: 1e-4}),
		NewSpace(grid(t, 28, 28, 28), layered).Plain.Method(Combination{Stiffness: 1e-5}),
	}
	if got != [3]Method{Tridiagonal, Cholesky, ConjugateGradients} {
		t.Errorf("the methods are %v", got)
	}
	// A band would have 63 entries in each row.
	perRow := square.analysis().Entries / (63 * 63)
	if perRow > 30 {
		t.Errorf("the factor has %d entries in each row", perRow)
	}
}
