// Package magnitude measures the size of numbers, and says which sizes a field may have.
package magnitude

import (
	"math"
	"slices"
)

const (
	// Max is the size of a field up to which its square, and so its energy, fits a double.
	Max = 1e150
	// Min is the size of a field below which that square loses digits.
	Min = 1e-140
)

// IsFinite reports whether x is neither infinite nor NaN.
func IsFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Largest returns the largest absolute value, or NaN if there is one.
func Largest(values []float64) float64 { return max(slices.Max(values), -slices.Min(values)) }

// LargestFinite is Largest among the finite values, or 0 if there are none.
func LargestFinite(values []float64) (largest float64) {
	for _, x := range values {
		if IsFinite(x) {
			largest = max(largest, math.Abs(x))
		}
	}
	return largest
}
