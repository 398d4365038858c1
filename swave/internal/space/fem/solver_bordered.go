package fem

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// isBordered reports whether the nodes form a line whose inner nodes are unknowns.
func (s *Space) isBordered() bool {
	last := int32(s.Nodes() - 1)
	if s.Mesh.Dim != 1 || last < 4 || len(s.Mesh.Cells) != int(last) {
		return false
	}
	for cell := range s.Mesh.Cells {
		if ends := s.Mesh.Corners(cell); slices.Max(ends)-slices.Min(ends) != 1 {
			return false
		}
	}
	isInner := func(node int32) bool { return node != 0 && node != last }
	return !slices.ContainsFunc(slices.Concat(s.Unknowns.Fixed, s.Unknowns.Duplicates), isInner)
}

// The rows that the ends depend on: f and g at the two nodes of each end, and next to each end the
// solution with both ends held at zero.
const (
	fAt      = 0
	gAt      = 4
	heldAt   = 8
	gathered = 10
)

// bordered solves the inner nodes as a line with fixed ends. It then finds the ends' values, and
// the two loads that they put on their neighbours, and adds the responses to those loads.
type bordered struct {
	last                int
	forFields, forLoads borderedRule
	// respond takes the ends' values and the two loads to what they add at each node.
	respond *lanes.BlockMatrix
}

type borderedRule struct {
	rows []lanes.TridiagonalRow
	// ends takes the gathered rows to the ends' values and the two loads.
	ends []float64
}

type borderedSolver struct {
	*bordered
	known, found []lanes.Row
}

func (b *borderedSolver) Solve(dst, f, g []lanes.Row)     { b.solve(&b.forFields, dst, f, g) }
func (b *borderedSolver) SolveLoad(dst, load []lanes.Row) { b.solve(&b.forLoads, dst, load, load) }

func (b *borderedSolver) solve(rule *borderedRule, dst, f, g []lanes.Row) {
	lanes.SolveTridiagonal(dst, f, g, rule.rows)
	copy(b.known[fAt:], f[:2])
	copy(b.known[fAt+2:], f[b.last-1:])
	copy(b.known[gAt:], g[:2])
	copy(b.known[gAt+2:], g[b.last-1:])
	b.known[heldAt] = dst[1]
	b.known[heldAt+1] = dst[b.last-1]
	lanes.Combine(b.found, rule.ends, b.known)
	b.respond.Add(dst, b.found)
}

func (o *Operators) factorBordered(c Combination) Factor {
	line := borderedLine{Space: o.Space, matrix: o.entries(c), last: int32(o.Nodes() - 1)}
	line.eliminate()
	b := &bordered{
		last:      int(line.last),
		forFields: line.rule(o.Load, o.Stiffness),
		forLoads:  line.rule(o.identity(), make([]float64, len(o.Inertia))),
		respond:   line.responses(),
	}
	return func(*Medium) Solver {
		return &borderedSolver{b, make([]lanes.Row, gathered), make([]lanes.Row, 4)}
	}
}

// borderedLine is the combination while it is factored.
type borderedLine struct {
	*Space
	matrix []float64
	last   int32
	rows   []lanes.TridiagonalRow
	pivots []float64
	// response is the inner solution for a unit load next to each end.
	response [2][]float64
}

// entry reads a matrix between two nodes, either of which may be a duplicate.
func (l *borderedLine) entry(values []float64, i, j int32) float64 {
	i = l.Unknowns.Original(i)
	j = l.Unknowns.Original(j)
	if !slices.Contains(l.Row(int(i)), j) {
		return 0
	}
	return values[l.Find(i, j)]
}

func (l *borderedLine) eliminate() {
	l.rows = make([]lanes.TridiagonalRow, l.Nodes())
	l.pivots = make([]float64, l.Nodes())
	for i := int32(1); i < l.last; i++ {
		lower := l.entry(l.matrix, i, i-1)
		l.pivots[i] = l.entry(l.matrix, i, i) - lower*l.rows[i-1].Upper
		l.rows[i].Lower = lower / l.pivots[i]
		l.rows[i].Upper = l.entry(l.matrix, i, i+1) / l.pivots[i]
	}
	for end, loaded := range []int32{1, l.last - 1} {
		x := make([]float64, l.Nodes())
		x[loaded] = 1 / l.pivots[loaded]
		for i := loaded + 1; i < l.last; i++ {
			x[i] = -l.rows[i].Lower * x[i-1]
		}
		for i := l.last - 2; i > 0; i-- {
			x[i] -= l.rows[i].Upper * x[i+1]
		}
		l.response[end] = x
	}
}

// rule serves the right-hand side onF·f − onG·g.
func (l *borderedLine) rule(onF, onG []float64) borderedRule {
	rule := borderedRule{rows: slices.Clone(l.rows)}
	for i := int32(1); i < l.last; i++ {
		for j := range int32(3) {
			rule.rows[i].F[j] = l.entry(onF, i, i+j-1) / l.pivots[i]
			rule.rows[i].G[j] = -l.entry(onG, i, i+j-1) / l.pivots[i]
		}
	}
	// The four unknowns are the ends' values and the two loads, and each has an equation.
	system := mat.NewDense(4, 4, nil)
	known := mat.NewDense(4, gathered, nil)
	near := []int32{0, 1, l.last - 1, l.last}
	isRing := len(l.Unknowns.Duplicates) > 0
	for end, node := range []int32{0, l.last} {
		inner := near[1+end]
		system.Set(2+end, 2+end, 1)
		system.Set(2+end, end, l.entry(l.matrix, inner, node))
		system.Set(end, end, 1)
		switch {
		case l.Unknowns.IsFixed(int(node)):
		case end == 1 && isRing:
			system.Set(end, 0, -1)
			// The line has read f and g at the duplicate, and must have those of its original.
			for at, weight := range map[int]float64{
				fAt: l.entry(onF, inner, node), gAt: -l.entry(onG, inner, node),
			} {
				known.Set(3, at, weight)
				known.Set(3, at+3, -weight)
			}
		default:
			l.setEquation(system.RawRowView(end), known.RawRowView(end), end, onF, onG)
		}
	}
	rule.ends = solveSmall(system, known)
	return rule
}

// setEquation writes the row of the combination at a free end, divided by its diagonal.
func (l *borderedLine) setEquation(unknown, known []float64, end int, onF, onG []float64) {
	near := []int32{0, 1, l.last - 1, l.last}
	node := near[3*end]
	diagonal := l.entry(l.matrix, node, node)
	for i, other := range near {
		if l.Unknowns.Original(other) == other {
			known[fAt+i] = l.entry(onF, node, other) / diagonal
			known[gAt+i] = -l.entry(onG, node, other) / diagonal
		}
	}
	for side, inner := range near[1:3] {
		coupling := l.entry(l.matrix, node, inner) / diagonal
		known[heldAt+side] = -coupling
		unknown[2] += coupling * l.response[0][inner]
		unknown[3] += coupling * l.response[1][inner]
	}
}

// solveSmall eliminates without pivoting, which the units of the unknowns would mislead.
func solveSmall(system, known *mat.Dense) []float64 {
	for _, i := range []int{3, 2, 1, 0} {
		pivot := system.At(i, i)
		for row := range 4 {
			factor := system.At(row, i) / pivot
			if row == i {
				continue
			}
			for _, m := range []*mat.Dense{system, known} {
				for j, x := range m.RawRowView(i) {
					m.RawRowView(row)[j] -= factor * x
				}
			}
		}
	}
	known.Apply(func(i, _ int, x float64) float64 { return x / system.At(i, i) }, known)
	return known.RawMatrix().Data
}

// responses leaves out the nodes that an end does not reach beyond rounding.
func (l *borderedLine) responses() *lanes.BlockMatrix {
	matrix := &lanes.BlockMatrix{}
	matrix.Append([]int32{0, l.last}, []int32{0, 1}, []float64{1, 0, 0, 1})
	for end, x := range l.response {
		least := 0x1p-56 * max(math.Abs(x[1]), math.Abs(x[l.last-1]))
		var reached []int32
		for i := int32(1); i < l.last; i++ {
			if math.Abs(x[i]) > least {
				reached = append(reached, i)
			}
		}
		for nodes := range slices.Chunk(reached, lanes.MaxHeight) {
			weights := make([]float64, len(nodes))
			for i, node := range nodes {
				weights[i] = x[node]
			}
			matrix.Append(nodes, []int32{int32(2 + end)}, weights)
		}
	}
	return matrix
}
