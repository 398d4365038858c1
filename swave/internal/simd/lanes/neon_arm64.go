//go:build !purego

package lanes

// Every arm64 processor has NEON.
func init() { active = neonKernels() }

// neonKernels give the bits of the AVX2 kernels, apart from the sign and payload of a NaN.
// Results record another name, because Go fuses x·y + z on arm64 outside the kernels.
func neonKernels() kernelSet {
	return kernelSet{
		name: "neon",
		pointwise: [opCount]pointwiseKernel{
			Add:          addNEON,
			Mul:          mulNEON,
			Div:          divNEON,
			MulAdd:       mulAddNEON,
			Dot2:         dot2NEON,
			Dot2Add:      dot2AddNEON,
			ScaledSum:    scaledSumNEON,
			Sqrt:         sqrtNEON,
			Abs:          absNEON,
			Min:          minNEON,
			Max:          maxNEON,
			Less:         lessNEON,
			Select:       selectNEON,
			FiniteOrZero: finiteOrZeroNEON,
			Sin:          sinNEON,
			Cos:          cosNEON,
			SinCos:       sinCosNEON,
			Exp:          expNEON,
			Log:          logNEON,
			Tanh:         tanhNEON,
		},
		uniforms:      uniformsNEON,
		addScaled:     addScaledNEON,
		combine:       combineNEON,
		tridiagonal:   tridiagonalNEON,
		squares:       squaresNEON,
		sweep:         sweepNEON,
		transposed:    transposedSweepNEON,
		multiplyLanes: multiplyLanesNEON,
		rowsInside:    rowsInsideNEON,
		dot:           dotNEON,
		butterflies:   butterfliesNEON,
	}
}

func addNEON(c *Call, first, count int) bool
func mulNEON(c *Call, first, count int) bool
func divNEON(c *Call, first, count int) bool
func mulAddNEON(c *Call, first, count int) bool
func dot2NEON(c *Call, first, count int) bool
func dot2AddNEON(c *Call, first, count int) bool
func scaledSumNEON(c *Call, first, count int) bool
func sqrtNEON(c *Call, first, count int) bool
func absNEON(c *Call, first, count int) bool
func minNEON(c *Call, first, count int) bool
func maxNEON(c *Call, first, count int) bool
func lessNEON(c *Call, first, count int) bool
func selectNEON(c *Call, first, count int) bool
func finiteOrZeroNEON(c *Call, first, count int) bool
func sinNEON(c *Call, first, count int) bool
func cosNEON(c *Call, first, count int) bool
func sinCosNEON(c *Call, first, count int) bool
func expNEON(c *Call, first, count int) bool
func logNEON(c *Call, first, count int) bool
func tanhNEON(c *Call, first, count int) bool

func uniformsNEON(first, second []Row, counters []Counter, samples *[Width]uint64, keys *roundKeys)
func addScaledNEON(dst []Row, weight float64, src []Row)
func combineNEON(dst []Row, matrix []float64, src []Row)
func tridiagonalNEON(dst, f, g []Row, rows []TridiagonalRow)
func squaresNEON(sum *Row, x []Row, edges []Edge)
func sweepNEON(dst, src []Row, indices []int32, weights []float64, adds int)
func multiplyLanesNEON(dst, src []Row, start []int, columns []int32, values []Row)
func rowsInsideNEON(x []Row, r *Range) int
func dotNEON(sum *Row, x, y []Row)
func butterfliesNEON(x []Row, twiddles []Twiddle)

//go:noescape
func transposedSweepNEON(x []Row, blocks, indices []int32, weights []float64)
