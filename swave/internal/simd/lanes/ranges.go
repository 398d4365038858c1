package lanes

import (
	"iter"
	"math"
)

// Range is a set of finite numbers. It compares bits, whose order is that of the sizes.
type Range struct{ mask, least, largest uint64 }

const (
	sizeBits    = 1<<63 - 1
	largestBits = 0x7ff<<52 - 1
)

var (
	positiveAndNormal = &Range{math.MaxUint64, math.Float64bits(smallestNormal), largestBits}
	smallAngles       = &Range{sizeBits, 0, math.Float64bits(reductionLimit)}
)

// ordinaryInputs has, for the kernels that report exceptional inputs, the range of the others.
var ordinaryInputs = [opCount]*Range{
	Sin: smallAngles, Cos: smallAngles, SinCos: smallAngles,
	Log: positiveAndNormal, FiniteOrZero: SizesFrom(0),
}

// SizesFrom returns the finite numbers x with |x| ≥ least.
func SizesFrom(least float64) *Range {
	return &Range{sizeBits, math.Float64bits(least), largestBits}
}

func (r *Range) Has(x float64) bool { return r.signs(x)>>63 == 0 }

// signs has its top bit set for an x outside.
func (r *Range) signs(x float64) uint64 {
	bits := math.Float64bits(x) & r.mask
	return (bits - r.least) | (r.largest - bits)
}

// RowsOutside yields the rows of a tile that hold a number outside the range.
func (r *Range) RowsOutside(o *Operand, first, count int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := r.next(o, first, 0, count); i < count && yield(i); {
			i = r.next(o, first, i+1, count)
		}
	}
}

func (r *Range) next(o *Operand, first, from, count int) int {
	switch {
	case from == count:
		return count
	case o.rowStep != 0:
		return from + active.rowsInside(o.Tile(first, count)[from:], r)
	case active.rowsInside(o.Rows, r) == 0:
		return from
	}
	return count
}

// rowsInsideGo counts the rows before the first with a number outside.
func rowsInsideGo(x []Row, r *Range) int {
	for i := range x {
		var signs uint64
		for lane := 0; lane < Width; lane += 2 {
			signs |= r.signs(x[i][lane]) | r.signs(x[i][lane+1])
		}
		if signs>>63 != 0 {
			return i
		}
	}
	return len(x)
}
