//go:build (amd64 || arm64) && !purego

package lanes

// assemblyKernels are those of AVX2 on amd64, and of NEON on arm64. Both give the same bits, apart
// from the sign and payload of a NaN.
func assemblyKernels(name string) kernelSet {
	return kernelSet{
		name: name,
		pointwise: [opCount]pointwiseKernel{
			Add:          addAsm,
			Mul:          mulAsm,
			Div:          divAsm,
			MulAdd:       mulAddAsm,
			Dot2:         dot2Asm,
			Dot2Add:      dot2AddAsm,
			ScaledSum:    scaledSumAsm,
			Sqrt:         sqrtAsm,
			Abs:          absAsm,
			Min:          minAsm,
			Max:          maxAsm,
			Less:         lessAsm,
			Select:       selectAsm,
			FiniteOrZero: finiteOrZeroAsm,
			Sin:          sinAsm,
			Cos:          cosAsm,
			SinCos:       sinCosAsm,
			Exp:          expAsm,
			Log:          logAsm,
			Tanh:         tanhAsm,
		},
		uniforms:      uniformsAsm,
		addScaled:     addScaledAsm,
		combine:       combineAsm,
		tridiagonal:   tridiagonalAsm,
		squares:       squaresAsm,
		blockProduct:  blockProductAsm,
		transposed:    transposedProductAsm,
		multiplyLanes: multiplyLanesAsm,
		rowsInside:    rowsInsideAsm,
		dot:           dotAsm,
		butterflies:   butterfliesAsm,
	}
}

func addAsm(c *Call, first, count int) bool
func mulAsm(c *Call, first, count int) bool
func divAsm(c *Call, first, count int) bool
func mulAddAsm(c *Call, first, count int) bool
func dot2Asm(c *Call, first, count int) bool
func dot2AddAsm(c *Call, first, count int) bool
func scaledSumAsm(c *Call, first, count int) bool
func sqrtAsm(c *Call, first, count int) bool
func absAsm(c *Call, first, count int) bool
func minAsm(c *Call, first, count int) bool
func maxAsm(c *Call, first, count int) bool
func lessAsm(c *Call, first, count int) bool
func selectAsm(c *Call, first, count int) bool
func finiteOrZeroAsm(c *Call, first, count int) bool
func sinAsm(c *Call, first, count int) bool
func cosAsm(c *Call, first, count int) bool
func sinCosAsm(c *Call, first, count int) bool
func expAsm(c *Call, first, count int) bool
func logAsm(c *Call, first, count int) bool
func tanhAsm(c *Call, first, count int) bool

func uniformsAsm(first, second []Row, counters []Counter, samples *[Width]uint64, keys *roundKeys)
func addScaledAsm(dst []Row, weight float64, src []Row)
func combineAsm(dst []Row, matrix []float64, src []Row)
func tridiagonalAsm(dst, f, g []Row, rows []TridiagonalRow)
func squaresAsm(sum *Row, x []Row, edges []Edge)
func blockProductAsm(dst, src []Row, indices []int32, weights []float64, adds int)
func multiplyLanesAsm(dst, src []Row, start []int, columns []int32, values []Row)
func rowsInsideAsm(x []Row, r *Range) int
func dotAsm(sum *Row, x, y []Row)
func butterfliesAsm(x []Row, twiddles []Twiddle)

//go:noescape
func transposedProductAsm(x []Row, blocks, indices []int32, weights []float64)
