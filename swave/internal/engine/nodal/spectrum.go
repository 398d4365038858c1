// Package nodal expands a field at the nodes in the eigenfunctions of A = M⁻¹K, for the spectrum of
// a noise. They are sines on an even interval, and come from a dense eigensolver on a small mesh.
// On any other, block Lanczos with shift and invert finds the lowest.
package nodal

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/stochwave/stochwave/swave/internal/noise"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// rounding is the share of the largest square below which a squared coefficient has no digit.
const rounding = 1e-24

// Spectrum is that of swave.NoiseSample, which documents it.
type Spectrum struct {
	Frequencies, Variances, Squares []float64
	Unknowns                        int
}

// basis is orthonormal eigenfunctions φ of A, by rising frequency.
type basis struct {
	frequencies []float64
	// coefficients returns (f, φ) for each φ.
	coefficients func(f []float64) []float64
	// leak is the share of one squared coefficient that may show in another.
	leak float64
}

// SpectrumOf analyses a system's first noise, and its increment over a step k.
func SpectrumOf(m *system.System, increment []float64, k float64) (Spectrum, error) {
	space, basisOf := m.FixedSpace(), lowestBasis
	if space.Plain.SineBasis() != nil {
		basisOf = sineBasis
	} else if space.Nodes() <= fem.MaxSpectralNodes {
		basisOf = denseBasis
	}
	b, err := basisOf(space)
	if err != nil {
		return Spectrum{}, err
	}
	variances := b.variances(m)
	squares := b.coefficients(increment)
	for j, coefficient := range squares {
		squares[j] = coefficient * coefficient / k
		if variances[j] == 0 {
			squares[j] = 0
		}
	}
	clearBelow(rounding*floats.Max(squares), squares)
	return Spectrum{b.frequencies, variances, squares, m.Space.Unknowns.Count()}, nil
}

// variances returns Σ (eⱼ, φ)² for each φ.
func (b basis) variances(m *system.System) []float64 {
	variances := make([]float64, len(b.frequencies))
	law := m.Diffusion[0].Noise
	if rough := law.Structure().Rough; rough != nil {
		for j, omega := range b.frequencies {
			variances[j] = math.Pow(rough.Kappa*rough.Kappa+omega*omega, -rough.Smoothness)
		}
		return variances
	}
	largest := 0.0
	for j := range law.Modes() {
		mode := noise.Mode(law, j)
		largest = max(largest, floats.Dot(mode, m.Space.Multiply(m.Space.Mass, mode)))
		for i, coefficient := range b.coefficients(mode) {
			variances[i] += coefficient * coefficient
		}
	}
	clearBelow(b.leak*largest, variances)
	return variances
}

func clearBelow(least float64, values []float64) {
	for i, value := range values {
		if value < least {
			values[i] = 0
		}
	}
}

// sineBasis scales by the eigenvalues of M, which are its diagonal + 2·beside·cos(πj/cells).
func sineBasis(space *fem.Space) (basis, error) {
	sines := space.Plain.SineBasis()
	cells := float64(space.Nodes() - 1)
	diagonal := space.Mass[space.Find(1, 1)]
	beside := space.Mass[space.Find(1, 0)]
	amplitudes := lanes.NewField(space.Nodes())
	return basis{sines.Frequencies, func(f []float64) []float64 {
		sines.Analyse(amplitudes, lanes.Spread(f))
		coefficients := make([]float64, len(sines.Frequencies))
		for j := range coefficients {
			mass := diagonal + 2*beside*math.Cos(math.Pi*float64(j+1)/cells)
			coefficients[j] = amplitudes[j+1][0] * math.Sqrt(2*mass/cells)
		}
		return coefficients
	}, rounding}, nil
}

func denseBasis(space *fem.Space) (basis, error) {
	spectrum, err := space.Plain.Spectrum()
	if err != nil {
		return basis{}, err
	}
	analysis := mat.NewDense(len(spectrum.Frequencies), space.Nodes(), spectrum.Analysis)
	coefficients := func(f []float64) []float64 { return times(analysis, f) }
	return basis{spectrum.Frequencies, coefficients, rounding}, nil
}

func times(matrix mat.Matrix, vector []float64) []float64 {
	var product mat.VecDense
	product.MulVec(matrix, mat.NewVecDense(len(vector), vector))
	return product.RawVector().Data
}
