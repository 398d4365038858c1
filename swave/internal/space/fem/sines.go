package fem

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/linalg/transform"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// SineBasis holds the eigenfunctions sin(π·ij/n) of an even interval of n cells with constant a
// and fixed ends. A field of amplitudes has that of eigenfunction j in row j. Workers share it.
type SineBasis struct {
	// Frequencies are those of j = 1 to n − 1.
	Frequencies []float64

	plan *transform.Sine
	// A pool lets all transforms of a worker use the same memory, which stays in its cache.
	scratch sync.Pool
	// spill is what the projection adds, node by node, for the value 1 at the first node.
	spill []float64
}

// SineBasis returns nil unless the eigenfunctions are sines. Workers must not be the first to ask.
func (o *Operators) SineBasis() *SineBasis {
	if o.sineBasis == nil {
		if mass, stiffness, isEven := o.evenCouplings(); isEven {
			o.sineBasis = newSineBasis(o.Nodes()-1, math.Sqrt(stiffness)/math.Sqrt(mass), o.Lumped)
		}
	}
	return o.sineBasis
}

// evenCouplings returns the entries of M and −K between neighbours, if all cells have the same.
func (o *Operators) evenCouplings() (mass, stiffness float64, isEven bool) {
	cells := o.Nodes() - 1
	hasFixedEnds := slices.Equal(o.Unknowns.Fixed, []int32{0, int32(cells)})
	if o.Stiffness == nil || !hasFixedEnds || !o.isTridiagonal() {
		return 0, 0, false
	}
	// The rounding of the nodes shows in the cells' lengths, magnified by their number.
	tolerance := 32 * 0x1p-52 * float64(cells)
	common := func(matrix []float64) (mean float64, ok bool) {
		entries := make([]float64, cells)
		for i := range entries {
			entries[i] = math.Abs(matrix[o.Find(int32(i), int32(i+1))])
		}
		mean = floats.SumCompensated(entries) / float64(cells)
		return mean, floats.Max(entries)-floats.Min(entries) <= tolerance*mean
	}
	mass, sameMass := common(o.Inertia)
	if o.Lumped {
		inner := o.inertiaSums[1:cells]
		mass = floats.SumCompensated(inner) / float64(6*len(inner))
		// Equal weights also leave room for cells of two lengths in turn, which K tells apart.
		sameMass = floats.Max(inner)-floats.Min(inner) <= tolerance*6*mass
	}
	stiffness, sameStiffness := common(o.Stiffness)
	return mass, stiffness, sameMass && sameStiffness
}

// spillNodes is how far a value at an end is felt: it falls by 2 − √3 from node to node.
const spillNodes = 32

// newSineBasis uses that mode j has ω = 2·scale·sin θ/√(6 − 4 sin² θ), with θ = jπ/(2·cells).
// Lumping leaves 6 under the root.
func newSineBasis(cells int, scale float64, lumped bool) *SineBasis {
	b := &SineBasis{plan: transform.NewSine(cells)}
	b.scratch.New = func() any { return b.plan.NewScratch() }
	for j := 1; j < cells; j++ {
		sin := math.Sin(math.Pi / 2 * float64(j) / float64(cells))
		mass := 6 - 4*sin*sin
		if lumped {
			mass = 6
		}
		b.Frequencies = append(b.Frequencies, scale*2*sin/math.Sqrt(mass))
	}
	if lumped {
		return b
	}
	// This solves xᵢ₋₁ + 4xᵢ + xᵢ₊₁ = 0 with x₀ = −1 and xₙ = 0.
	power := func(i int) float64 { return math.Pow(math.Sqrt(3)-2, float64(i)) }
	for i := 1; i < min(cells, spillNodes); i++ {
		b.spill = append(b.spill, (power(2*cells-i)-power(i))/(1-power(2*cells)))
	}
	return b
}

// Analyse sets dst to n/2 times the amplitudes of the projection of f. dst must differ from f.
func (b *SineBasis) Analyse(dst, f []lanes.Row) {
	last := len(f) - 1
	if f[0] == (lanes.Row{}) && f[last] == (lanes.Row{}) {
		b.Synthesise(dst, f)
		return
	}
	copy(dst, f)
	for i, weight := range b.spill {
		lanes.AddScaled(dst[1+i:][:1], weight, f)
		lanes.AddScaled(dst[last-1-i:][:1], weight, f[last:])
	}
	b.Synthesise(dst, dst)
}

// Synthesise sets dst to the sum of the eigenfunctions with these amplitudes.
func (b *SineBasis) Synthesise(dst, amplitudes []lanes.Row) {
	work := b.scratch.Get().(*transform.Scratch)
	b.plan.Apply(dst, amplitudes, work)
	b.scratch.Put(work)
}

// Bytes estimates the memory that workers share, and that of each.
func (b *SineBasis) Bytes() (shared, each float64) { return b.plan.Bytes() }
