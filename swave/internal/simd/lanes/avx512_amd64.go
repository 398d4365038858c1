//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

func init() {
	switch x := cpu.X86; {
	case !x.HasAVX2 || !x.HasFMA:
	case x.HasAVX512F && x.HasAVX512DQ:
		active = avx512Kernels()
	default:
		active = assemblyKernels("avx2")
		active.fuse = fuser(32, &bodiesAVX2)
	}
}

// avx512Kernels give the bits of the AVX2 kernels in half as many instructions,
// so results record the same name.
func avx512Kernels() kernelSet {
	return kernelSet{
		name: "avx2",
		pointwise: [opCount]pointwiseKernel{
			Add:          addAVX512,
			Mul:          mulAVX512,
			Div:          divAVX512,
			MulAdd:       mulAddAVX512,
			Dot2:         dot2AVX512,
			Dot2Add:      dot2AddAVX512,
			ScaledSum:    scaledSumAVX512,
			Sqrt:         sqrtAVX512,
			Abs:          absAVX512,
			Min:          minAVX512,
			Max:          maxAVX512,
			Less:         lessAVX512,
			Select:       selectAVX512,
			FiniteOrZero: finiteOrZeroAVX512,
			Sin:          sinAVX512,
			Cos:          cosAVX512,
			SinCos:       sinCosAVX512,
			Exp:          expAVX512,
			Log:          logAVX512,
			Tanh:         tanhAVX512,
		},
		uniforms:      uniformsAVX512,
		addScaled:     addScaledAVX512,
		combine:       combineAVX512,
		tridiagonal:   tridiagonalAVX512,
		squares:       squaresAVX512,
		blockProduct:  blockProductAVX512,
		transposed:    transposedProductAVX512,
		multiplyLanes: multiplyLanesAVX512,
		rowsInside:    rowsInsideAVX512,
		dot:           dotAVX512,
		butterflies:   butterfliesAVX512,
		fuse:          fuser(64, &bodiesAVX512),
	}
}

func addAVX512(c *Call, first, count int) bool
func mulAVX512(c *Call, first, count int) bool
func divAVX512(c *Call, first, count int) bool
func mulAddAVX512(c *Call, first, count int) bool
func dot2AVX512(c *Call, first, count int) bool
func dot2AddAVX512(c *Call, first, count int) bool
func scaledSumAVX512(c *Call, first, count int) bool
func sqrtAVX512(c *Call, first, count int) bool
func absAVX512(c *Call, first, count int) bool
func minAVX512(c *Call, first, count int) bool
func maxAVX512(c *Call, first, count int) bool
func lessAVX512(c *Call, first, count int) bool
func selectAVX512(c *Call, first, count int) bool
func finiteOrZeroAVX512(c *Call, first, count int) bool
func sinAVX512(c *Call, first, count int) bool
func cosAVX512(c *Call, first, count int) bool
func sinCosAVX512(c *Call, first, count int) bool
func expAVX512(c *Call, first, count int) bool
func logAVX512(c *Call, first, count int) bool
func tanhAVX512(c *Call, first, count int) bool

func uniformsAVX512(
	first, second []Row, counters []Counter, samples *[Width]uint64, keys *roundKeys,
)
func addScaledAVX512(dst []Row, weight float64, src []Row)
func combineAVX512(dst []Row, matrix []float64, src []Row)
func tridiagonalAVX512(dst, f, g []Row, rows []TridiagonalRow)
func squaresAVX512(sum *Row, x []Row, edges []Edge)
func blockProductAVX512(dst, src []Row, indices []int32, weights []float64, adds int)
func multiplyLanesAVX512(dst, src []Row, start []int, columns []int32, values []Row)
func rowsInsideAVX512(x []Row, r *Range) int
func dotAVX512(sum *Row, x, y []Row)
func butterfliesAVX512(x []Row, twiddles []Twiddle)

//go:noescape
func transposedProductAVX512(x []Row, blocks, indices []int32, weights []float64)
