package swave

import (
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

// Noise is the Wiener process W(t, x) = Σ βⱼ(t) eⱼ(x), with independent Brownian motions βⱼ. A mode
// eⱼ is interpolated at the nodes. One that is too short for the mesh enters by its L² projection,
// and the result has a note. The zero value is no noise.
type Noise struct{ spec problem.Noise }

// SineModes takes as eⱼ the first orthonormal eigenfunctions of the Laplacian: √2 sin(jπx) on
// (0, 1), and products of sines, by rising frequency, on a rectangle or box. On other meshes they
// are those of the box round the mesh. A helper refuses them on a curved or tilted surface.
func SineModes(count int) Noise { return Noise{problem.Noise{SineModes: count}} }

// CosineModes is SineModes for a free boundary: 1, √2 cos πx, √2 cos 2πx and so on.
func CosineModes(count int) Noise { return Noise{problem.Noise{CosineModes: count}} }

// FourierModes is SineModes for a periodic boundary: 1, √2 cos 2πx, √2 sin 2πx, √2 cos 4πx and so
// on. On a ring, an odd count gives a noise that is the same everywhere in law.
func FourierModes(count int) Noise { return Noise{problem.Noise{FourierModes: count}} }

// Modes takes any functions of x, y and z as eⱼ. They need not be orthogonal, nor zero on the
// boundary, but must be finite at all nodes.
func Modes(modes ...Function) Noise {
	return Noise{problem.Noise{Modes: mirror.Of[[]problem.Formula](modes)}}
}

// ModeSeries takes as eⱼ a function of x, y, z and the index j, for j from 1 to count, such as
// sqrt(2)*sin(j*pi*x)/j. A Go function reads the index with Get("j").
func ModeSeries(mode Function, count int) Noise {
	return Noise{problem.Noise{Mode: mode.spec, Count: count}}
}

// WhiteNoise is space-time white noise, on any mesh. Its increments at the nodes have the
// covariance k·M⁻¹. The equation has a function as its solution only in one dimension.
func WhiteNoise() Noise { return SmoothedNoise(0, 0) }

// SmoothedNoise has the covariance Q = (κ² + A)^−s, with the problem's A on its mesh. The
// smoothness s = 0 is white noise, and for s > d/2 it is a Matérn field whose correlation falls off
// over about 1/κ. The solution u has s + 1 − d/2 derivatives. A helper refuses an s or κ below 0,
// and s > 0 with a random coefficient a.
func SmoothedNoise(smoothness, kappa float64) Noise {
	return Noise{problem.Noise{Smoothness: &smoothness, Kappa: kappa}}
}

// Covariance is the Q-Wiener process with the kernel q, a function of two points (x, y, z) and
// (x2, y2, z2) or of their distance r. It keeps as many modes as hold that share, such as 0.95, of
// the variance ∫ q(x, x) dx. A share of 0 stands for 0.99. A helper refuses a kernel that is not
// symmetric and positive semidefinite.
func Covariance(q Function, share float64) Noise {
	return Noise{problem.Noise{Covariance: q.spec, Share: share}}
}

// Replay returns the noise with one given path in place of random ones. increments holds ΔW and
// weighted holds W̃, with a row for each step and a column for each mode. Runs with coarser steps
// sum the rows. weighted may be nil for a scheme that does not use W̃. A helper refuses rows that
// do not fit its steps, and more than one sample.
func (n Noise) Replay(increments, weighted [][]float64) Noise {
	if increments == nil {
		increments = [][]float64{} // a note then says that the path is empty
	}
	n.spec.Increments = increments
	n.spec.Weighted = weighted
	return n
}
