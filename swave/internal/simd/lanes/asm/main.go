// Command asm writes the AVX2 and AVX-512 kernels of package lanes. Run it with go generate.
//
// The kernels read the structs of package lanes by offset; a test there pins the layouts.
package main

import . "github.com/mmcloughlin/avo/build"

func main() {
	ConstraintExpr("!purego")
	for _, vectorBytes = range []int{32, 64} {
		perRow = rowBytes / vectorBytes
		arithmeticKernels()
		trigonometricKernels()
		exponentialKernels()
		uniformsKernel()
		addScaledKernel()
		combineKernel()
		tridiagonalKernel()
		squaresKernel()
		sweepKernel()
		transposedSweepKernel()
		multiplyLanesKernel()
		dotKernel()
		butterfliesKernel()
	}
	Generate()
}
