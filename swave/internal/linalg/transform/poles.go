package transform

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/floats"
	lapackgo "gonum.org/v1/gonum/lapack/gonum"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// Pole is the real part of Weight/(x + Shift).
type Pole struct{ Weight, Shift complex128 }

const (
	maxComplexPoles = 20
	// poleRounding is the relative error that a fit expects in each of its terms.
	poleRounding = 0x1p-52
)

// PowerPoles returns few poles whose sum is x^−s from 1 to high, for any s > 0, or else nil.
// The error is about tolerance·x^−s. For s > 1 the terms cancel at large x, which adds floor/x,
// with the least floor from 1e-13 to 1e-10 that can be had.
//
// Real poles stand for the cut along the negative axis, and complex ones for the singularity at 0.
// Least squares find their weights.
func PowerPoles(s, high, tolerance float64) []Pole {
	if s == 1 {
		return []Pole{{Weight: 1}}
	}
	if s < 1 {
		return lists.Map(InversePower(s, 1, high, tolerance), func(f Fraction) Pole {
			return Pole{complex(f.Weight, 0), complex(f.Shift, 0)}
		})
	}
	for _, floor := range []float64{1e-13, 1e-12, 1e-11, 1e-10} {
		f := newPowerFit(s, high, tolerance, floor)
		for count := range maxComplexPoles + 1 {
			for _, shifts := range f.candidates(count) {
				if poles := f.fit(shifts); poles != nil {
					return poles
				}
			}
		}
	}
	return nil
}

// powerFit holds the places at which a sum is compared with x^−s, and the error allowed at each.
type powerFit struct {
	s               float64
	places, allowed []float64
	cut             []complex128
}

func newPowerFit(s, high, tolerance, floor float64) *powerFit {
	const count = 400
	f := &powerFit{s: s}
	high = max(high, 2)
	for i := range count + 1 {
		// A high power falls within a short way of 1.
		x := math.Pow(high, math.Pow(math.Sin(math.Pi/2*float64(i)/count), 3))
		f.places = append(f.places, x)
		f.allowed = append(f.allowed, tolerance*math.Pow(x, -s)+floor/x)
	}
	if _, fraction := math.Modf(s); fraction > 0 {
		felt := min(high, math.Pow(floor, -1/(s-1)))
		for _, term := range InversePower(fraction, 1, felt, tolerance/2) {
			f.cut = append(f.cut, complex(term.Shift, 0))
		}
	}
	return f
}

// candidates lists sets of shifts of which count are complex, the cheapest first.
func (f *powerFit) candidates(count int) (sets [][]complex128) {
	if count == 0 {
		return [][]complex128{append([]complex128{0}, f.cut...)}
	}
	curve := func(pole func(angle float64) complex128) (shifts []complex128) {
		for k := range count {
			shifts = append(shifts, -pole(math.Pi*(float64(k)+0.5)/float64(count)))
		}
		return shifts
	}
	// In log x the power is an exponential. This is the parabola for that in Trefethen,
	// Weideman and Schmelzer, "Talbot quadratures and rational approximations" (2006).
	if scale := 2 * float64(count) / f.s; scale <= 4 {
		sets = append(sets, curve(func(angle float64) complex128 {
			return cmplx.Exp(complex(scale*(0.1194*angle*angle-0.1309), scale*0.25*angle))
		}))
	}
	const highestForCircles = 12
	if f.s > highestForCircles {
		return sets
	}
	for _, radius := range []float64{0.6, 0.45, 0.3, 0.2, 0.1, 0.03, 0.01, 1e-3, 1e-5} {
		circle := curve(func(angle float64) complex128 { return cmplx.Rect(radius, angle) })
		sets = append(sets, append(circle, f.cut...))
	}
	return sets
}

// fit returns nil unless the shifts can meet the allowed error, rounding included.
func (f *powerFit) fit(shifts []complex128) []Pole {
	var columns [][]float64
	for _, shift := range shifts {
		var even, odd []float64
		for i, x := range f.places {
			term := 1 / (complex(x, 0) + shift)
			even = append(even, real(term)/f.allowed[i])
			odd = append(odd, -imag(term)/f.allowed[i])
		}
		columns = append(columns, even)
		if imag(shift) != 0 {
			columns = append(columns, odd)
		}
	}
	residual := make([]float64, len(f.places))
	for i, x := range f.places {
		residual[i] = math.Pow(x, -f.s) / f.allowed[i]
	}
	weights := dampedLeastSquares(columns, residual)
	for i := range f.places {
		rounding := 0.0
		for j, column := range columns {
			residual[i] -= weights[j] * column[i]
			rounding += poleRounding * math.Abs(weights[j]*column[i])
		}
		if !(math.Abs(residual[i])+rounding <= 1) {
			return nil
		}
	}
	poles := make([]Pole, len(shifts))
	for i, shift := range shifts {
		poles[i] = Pole{complex(weights[0], 0), shift}
		weights = weights[1:]
		if imag(shift) != 0 {
			poles[i].Weight += complex(0, weights[0])
			weights = weights[1:]
		}
	}
	return poles
}

// dampedLeastSquares counts the rounding of each term as an error too, which keeps weights small.
func dampedLeastSquares(columns [][]float64, goal []float64) []float64 {
	n := len(columns)
	m := len(goal) + n
	matrix := make([]float64, m*n)
	for j, column := range columns {
		for i, entry := range column {
			matrix[i*n+j] = entry
		}
		matrix[(len(goal)+j)*n+j] = poleRounding * floats.Norm(column, 2)
	}
	solution := slices.Concat(goal, make([]float64, n))
	work := make([]float64, 2*m)
	lapackgo.Implementation{}.Dgels(blas.NoTrans, m, n, 1, matrix, n, solution, 1, work, len(work))
	return solution[:n]
}
