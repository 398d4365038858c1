package fem

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

const maxLanczosSteps = 150

// HighestFrequency returns the largest ω, by Lanczos' method.
// On large meshes it may fall short by 0.01 %.
func (o *Operators) HighestFrequency() float64 {
	if o.highestFrequency == 0 {
		solver := o.Factor(Combination{})(o.NewMedium())
		zero := lanes.Zeros(o.Nodes())
		image := lanes.NewField(o.Nodes())
		minusA := func(f []lanes.Row) []lanes.Row {
			solver.Solve(image, zero, f)
			return image
		}
		size := min(o.Unknowns.Count(), maxLanczosSteps)
		_, projected := Lanczos{Width: 1, Size: size, Apply: minusA}.Run(o)
		_, size = projected.Dims()
		var eigen mat.EigenSym
		eigen.Factorize(mat.NewSymDense(size, projected.RawMatrix().Data[:size*size]), false)
		o.highestFrequency = math.Sqrt(-eigen.Values(nil)[0])
	}
	return o.highestFrequency
}

// FrequencyRange returns a bound that no ω exceeds, and a rough guess at the lowest ω above zero.
func (o *Operators) FrequencyRange() (low, bound float64) {
	// Gershgorin's circles bound K against the lumped mass, which is at most d + 2 times M.
	least := math.Inf(1)
	most := 0.0
	for _, node := range o.Unknowns.Nodes {
		radius := floats.Norm(o.Stiffness[o.Start[node]:o.Start[node+1]], 1) / o.inertiaSums[node]
		least = min(least, radius)
		most = max(most, radius)
	}
	dim := float64(o.Mesh.Dim)
	across := math.Pow(float64(o.Nodes()), 1/dim)
	return math.Sqrt(least) / across, math.Sqrt(most * (dim + 2))
}
