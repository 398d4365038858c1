//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

func init() {
	switch x := cpu.X86; {
	case !x.HasAVX2 || !x.HasFMA:
	case x.HasAVX512F && x.HasAVX512DQ:
		active = avx512Kernels()
	default:
		active = avx2Kernels()
	}
}

func avx2Kernels() kernelSet {
	return kernelSet{
		name: "avx2",
		pointwise: [opCount]pointwiseKernel{
			Add:          addAVX2,
			Mul:          mulAVX2,
			Div:          divAVX2,
			MulAdd:       mulAddAVX2,
			Dot2:         dot2AVX2,
			Dot2Add:      dot2AddAVX2,
			ScaledSum:    scaledSumAVX2,
			Sqrt:         sqrtAVX2,
			Abs:          absAVX2,
			Min:          minAVX2,
			Max:          maxAVX2,
			Less:         lessAVX2,
			Select:       selectAVX2,
			FiniteOrZero: finiteOrZeroAVX2,
			Sin:          sinAVX2,
			Cos:          cosAVX2,
			SinCos:       sinCosAVX2,
			Exp:          expAVX2,
			Log:          logAVX2,
			Tanh:         tanhAVX2,
		},
		uniforms:      uniformsAVX2,
		addScaled:     addScaledAVX2,
		combine:       combineAVX2,
		tridiagonal:   tridiagonalAVX2,
		squares:       squaresAVX2,
		sweep:         sweepAVX2,
		transposed:    transposedSweepAVX2,
		multiplyLanes: multiplyLanesAVX2,
		rowsInside:    rowsInsideAVX2,
		dot:           dotAVX2,
		butterflies:   butterfliesAVX2,
		chain:         chainer(32, &bodiesAVX2),
	}
}

func addAVX2(c *Call, first, count int) bool
func mulAVX2(c *Call, first, count int) bool
func divAVX2(c *Call, first, count int) bool
func mulAddAVX2(c *Call, first, count int) bool
func dot2AVX2(c *Call, first, count int) bool
func dot2AddAVX2(c *Call, first, count int) bool
func scaledSumAVX2(c *Call, first, count int) bool
func sqrtAVX2(c *Call, first, count int) bool
func absAVX2(c *Call, first, count int) bool
func minAVX2(c *Call, first, count int) bool
func maxAVX2(c *Call, first, count int) bool
func lessAVX2(c *Call, first, count int) bool
func selectAVX2(c *Call, first, count int) bool
func finiteOrZeroAVX2(c *Call, first, count int) bool
func sinAVX2(c *Call, first, count int) bool
func cosAVX2(c *Call, first, count int) bool
func sinCosAVX2(c *Call, first, count int) bool
func expAVX2(c *Call, first, count int) bool
func logAVX2(c *Call, first, count int) bool
func tanhAVX2(c *Call, first, count int) bool

func uniformsAVX2(first, second []Row, counters []Counter, samples *[Width]uint64, keys *roundKeys)
func addScaledAVX2(dst []Row, weight float64, src []Row)
func combineAVX2(dst []Row, matrix []float64, src []Row)
func tridiagonalAVX2(dst, f, g []Row, rows []TridiagonalRow)
func squaresAVX2(sum *Row, x []Row, edges []Edge)
func sweepAVX2(dst, src []Row, indices []int32, weights []float64, adds int)
func multiplyLanesAVX2(dst, src []Row, start []int, columns []int32, values []Row)
func rowsInsideAVX2(x []Row, r *Range) int
func dotAVX2(sum *Row, x, y []Row)
func butterfliesAVX2(x []Row, twiddles []Twiddle)

//go:noescape
func transposedSweepAVX2(x []Row, blocks, indices []int32, weights []float64)
