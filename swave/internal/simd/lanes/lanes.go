// Package lanes does arithmetic on Width samples at once. A Row holds one value of each sample and
// a field has a Row for each node, so that even a sparse solve is made of vector operations.
//
// A kernel does one operation on many rows: a pointwise [Call], a product with a [BlockMatrix], a
// tridiagonal solve, a pass of a Fourier transform, or the draws of a [Generator]. [Fuse] joins
// pointwise calls into one loop, which keeps their intermediate values in registers.
//
// Every kernel has a portable version in Go. On amd64 with AVX2 and FMA or with AVX-512, and on
// arm64, assembly generated from ./asm takes its place, unless the build tag purego is set. No
// kernel mixes lanes, so a sample's bits never depend on its neighbours.
package lanes

import (
	"sync"
	"sync/atomic"
	"unsafe"
)

// Width is the number of samples in a Row:
// four AVX2 registers, enough to hide the latency of a solve.
const Width = 16

const RowBytes = 8 * Width

// Row holds one value for each sample of a batch. A field is a []Row, one Row a node.
type Row [Width]float64

// Splat returns a Row with x in every lane.
func Splat(x float64) (row Row) {
	for lane := range row {
		row[lane] = x
	}
	return row
}

// HasBitsOf is ==, but tells the zeros apart and takes a NaN for itself.
func (r *Row) HasBitsOf(other *Row) bool {
	return *(*[Width]uint64)(unsafe.Pointer(r)) == *(*[Width]uint64)(unsafe.Pointer(other))
}

// kernelSet is one implementation of all kernels. Callers have checked the lengths.
type kernelSet struct {
	name          string
	pointwise     [opCount]pointwiseKernel
	uniforms      func(first, second []Row, _ []Counter, samples *[Width]uint64, _ *roundKeys)
	addScaled     func(dst []Row, weight float64, src []Row)
	combine       func(dst []Row, matrix []float64, src []Row)
	tridiagonal   func(dst, f, g []Row, rows []TridiagonalRow)
	squares       func(sum *Row, x []Row, edges []Edge)
	blockProduct  func(dst, src []Row, indices []int32, weights []float64, adds int)
	transposed    func(x []Row, blocks, indices []int32, weights []float64)
	multiplyLanes func(dst, src []Row, start []int, columns []int32, values []Row)
	rowsInside    func(x []Row, r *Range) int
	dot           func(sum *Row, x, y []Row)
	butterflies   func(x []Row, twiddles []Twiddle)
	// fuse is nil where no loops are assembled at run time.
	fuse func(statements []Statement) Loop
}

var active = portableKernels()

func portableKernels() kernelSet {
	return kernelSet{
		name:          "portable",
		pointwise:     portablePointwise,
		uniforms:      uniformsGo,
		addScaled:     addScaledGo,
		combine:       combineGo,
		tridiagonal:   tridiagonalGo,
		squares:       squaresGo,
		blockProduct:  blockProductGo,
		transposed:    transposedProductGo,
		multiplyLanes: multiplyLanesGo,
		rowsInside:    rowsInsideGo,
		dot:           dotGo,
		butterflies:   butterfliesGo,
	}
}

// Kernels names the implementation in use: "avx2", "neon" or "portable".
func Kernels() string { return active.name }

// require guards the assembly, which checks no bounds. A failure is a bug in the caller.
func require(ok bool) {
	if !ok {
		panic("lanes: operands of mismatched length")
	}
}

var fieldsMade atomic.Uint32

// NewField returns zero rows. Fields start at different places within a page, or the
// processor would take a load from one for a store to another, and wait.
func NewField(rows int) []Row {
	const rowsPerPage = 4096 / RowBytes
	all := make([]Row, rows+2*rowsPerPage)
	onHugePages(all)
	inPage := int(uintptr(unsafe.Pointer(&all[0])) / RowBytes % rowsPerPage)
	return all[rowsPerPage-inPage+int(fieldsMade.Add(1)*13%rowsPerPage):][:rows:rows]
}

var zeros struct {
	sync.Mutex
	rows []Row
}

// Zeros returns a field of zeros that all callers share, and none may write to.
func Zeros(rows int) []Row {
	zeros.Lock()
	defer zeros.Unlock()
	if len(zeros.rows) < rows {
		zeros.rows = make([]Row, rows)
	}
	return zeros.rows[:rows:rows]
}

// Spread returns a field with the same values in every lane.
func Spread(values []float64) []Row {
	field := make([]Row, len(values))
	for i, x := range values {
		field[i] = Splat(x)
	}
	return field
}

// Lane returns one sample of a field.
func Lane(field []Row, lane int) []float64 {
	values := make([]float64, len(field))
	for i := range field {
		values[i] = field[i][lane]
	}
	return values
}
