// Command asm writes the AVX2 and AVX-512 kernels of package lanes, or with -neon those for arm64.
// With -bodies it writes the pointwise ones as Go code for package x86. Run it with go generate.
//
// The kernels read the structs of package lanes by offset; a test there pins the layouts.
package main

import (
	"flag"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes/asm/neon"
)

func main() {
	forNEON := flag.Bool("neon", false, "write the kernels for arm64")
	bodiesPath := flag.String("bodies", "", "write the pointwise kernels as Go to this file")
	flag.Parse()
	widths := []int{32, 64}
	if *forNEON {
		widths = []int{neon.VectorBytes}
		pass.Compile = pass.Func(translateToNEON)
	}
	if bodiesOnly = *bodiesPath != ""; bodiesOnly {
		pass.Compile = pass.Func(func(file *ir.File) error {
			defer func() { file.Sections = nil }()
			return writeBodies(file, *bodiesPath)
		})
	}
	ConstraintExpr("!purego")
	for _, vectorBytes = range widths {
		perRow = rowBytes / vectorBytes
		arithmeticKernels()
		trigonometricKernels()
		exponentialKernels()
		if bodiesOnly {
			continue
		}
		rowsInsideKernel()
		uniformsKernel()
		addScaledKernel()
		combineKernel()
		tridiagonalKernel()
		squaresKernel()
		blockProductKernel()
		transposedProductKernel()
		multiplyLanesKernel()
		dotKernel()
		butterfliesKernel()
	}
	Generate()
}

func translateToNEON(file *ir.File) error {
	patterns := map[string]uint64{}
	for bits, place := range pool {
		patterns[place.Symbol.Name] = bits
	}
	return neon.Translate(file, patterns)
}
