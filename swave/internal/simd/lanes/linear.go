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
	switch len(src) {
	case 1:
		combineOne(dst, matrix, (*[1]Row)(src))
	case 2:
		combineTwo(dst, matrix, (*[2]Row)(src))
	case 3:
		combineThree(dst, matrix, (*[3]Row)(src))
	default:
		for i := range dst {
			dst[i].setDense(matrix[i*len(src):][:len(src)], src)
		}
	}
}

func (r *Row) AddScaled(weight float64, x *Row) { r.addOne(weight, x) }

// TridiagonalRow is one row of a factored system, already divided by its pivot.
// F and G weigh the two right-hand sides at the previous, the same and the next node.
type TridiagonalRow struct {
	F, G         [3]float64
	Lower, Upper float64
}

// SolveTridiagonal is the Thomas algorithm, and forms the right-hand side as it eliminates:
//
//	yᵢ = F·(fᵢ₋₁, fᵢ, fᵢ₊₁) + G·(gᵢ₋₁, gᵢ, gᵢ₊₁) − Lower·yᵢ₋₁,  dstᵢ = yᵢ − Upper·dstᵢ₊₁.
//
// The first and last node are set to zero. dst must differ from f and g.
func SolveTridiagonal(dst, f, g []Row, rows []TridiagonalRow) {
	require(len(rows) > 2 && len(dst) == len(rows) && len(f) == len(rows) && len(g) == len(rows))
	dst[0], dst[len(dst)-1] = Row{}, Row{}
	active.tridiagonal(dst, f, g, rows)
}

func tridiagonalGo(dst, f, g []Row, rows []TridiagonalRow) {
	eliminate(dst, f, g, rows)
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
		sum.addSquaredGap(edge.Weight, &x[edge.I], &x[edge.J])
	}
}
