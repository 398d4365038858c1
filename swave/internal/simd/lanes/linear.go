package lanes

// AddScaled adds weight·src to dst.
func AddScaled(dst []Row, weight float64, src []Row) {
	require(len(src) >= len(dst))
	if len(dst) > 0 {
		active.addScaled(dst, weight, src)
	}
}

func addScaledGo(dst []Row, weight float64, src []Row) {
	for i := range dst {
		dst[i].AddScaled(weight, &src[i])
	}
}

// Combine sets dst = matrix · src, for a dense matrix stored by rows.
func Combine(dst []Row, matrix []float64, src []Row) {
	require(len(matrix) >= len(dst)*len(src))
	if len(src) == 0 {
		clear(dst)
		return
	}
	active.combine(dst, matrix, src)
}

func combineGo(dst []Row, matrix []float64, src []Row) {
	for i := range dst {
		var sum Row
		for j, weight := range matrix[i*len(src):][:len(src)] {
			sum.AddScaled(weight, &src[j])
		}
		dst[i] = sum
	}
}

// AddScaled adds weight·x to the row.
func (r *Row) AddScaled(weight float64, x *Row) {
	for l := range r {
		r[l] += weight * x[l]
	}
}

// TridiagonalRow is one row of a factored system, already divided by its pivot.
// F and G weigh the two right-hand sides at the previous, the same and the next node.
type TridiagonalRow struct {
	F, G         [3]float64
	Lower, Upper float64
}

// SolveTridiagonal forms the right-hand side from f and g and solves, in one sweep each way.
// The first and last node are set to zero. dst must differ from f and g.
func SolveTridiagonal(dst, f, g []Row, rows []TridiagonalRow) {
	require(len(rows) > 2 && len(dst) == len(rows) && len(f) == len(rows) && len(g) == len(rows))
	dst[0], dst[len(dst)-1] = Row{}, Row{}
	active.tridiagonal(dst, f, g, rows)
}

func tridiagonalGo(dst, f, g []Row, rows []TridiagonalRow) {
	for i := 1; i < len(rows)-1; i++ {
		r := &rows[i]
		out := &dst[i]
		previous := &dst[i-1]
		f0, f1, f2 := &f[i-1], &f[i], &f[i+1]
		g0, g1, g2 := &g[i-1], &g[i], &g[i+1]
		for l := range out {
			out[l] = r.G[0]*g0[l] + r.G[1]*g1[l] + r.G[2]*g2[l] +
				r.F[0]*f0[l] + r.F[1]*f1[l] + r.F[2]*f2[l] - r.Lower*previous[l]
		}
	}
	for i := len(rows) - 2; i > 0; i-- {
		dst[i].AddScaled(-rows[i].Upper, &dst[i+1])
	}
}

// Edge is one term, Weight·(x[I] − x[J])², of a quadratic form.
type Edge struct {
	I, J   int32
	Weight float64
}

// Squares returns the quadratic form of x. The edges' ends must be nodes of x.
func Squares(sum *Row, x []Row, edges []Edge) {
	*sum = Row{}
	if len(edges) > 0 {
		active.squares(sum, x, edges)
	}
}

func squaresGo(sum *Row, x []Row, edges []Edge) {
	for _, edge := range edges {
		a, b := &x[edge.I], &x[edge.J]
		for l := range sum {
			d := a[l] - b[l]
			sum[l] += edge.Weight * d * d
		}
	}
}
