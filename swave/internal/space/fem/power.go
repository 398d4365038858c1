package fem

import (
	"errors"
	"math"
	"math/bits"
	"runtime/debug"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/linalg/transform"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// powerTolerance keeps the error of a power's square under 1e-6.
const powerTolerance = 4e-7

// Power takes a load to (Shift + A)^−Exponent M⁻¹ load. Workers share it, and the first to use it
// computes its factors.
type Power struct {
	Shift, Exponent float64

	space *Operators
	// sines is set where two transforms are the fastest way.
	sines *SineBasis
	parts func() powerParts
}

// powerParts is a sum of solves with the load, and then some solves in a row.
type powerParts struct {
	summed   []weightedFactor
	repeated weightedFactor
	repeats  int
}

type weightedFactor struct {
	weight float64
	factor Factor
}

// Power needs a space that has one K, unless the exponent is 0.
func (s *Space) Power(shift, exponent float64) *Power {
	p := &Power{Shift: shift, Exponent: exponent, space: s.Plain}
	cells := uint(s.Nodes() - 1)
	const largestOddPart = 15
	if exponent != math.Floor(exponent) && cells>>bits.TrailingZeros(cells) <= largestOddPart {
		p.sines = s.Plain.SineBasis()
	}
	p.parts = sync.OnceValue(p.factor)
	return p
}

// factor splits the exponent into a whole number of solves and a fraction s, for which
// λ^−s ≈ Σ wⱼ/(λ + tⱼ) over the spectrum.
func (p *Power) factor() (parts powerParts) {
	s := p.space
	if p.Exponent == 0 {
		return powerParts{summed: []weightedFactor{{1, s.Factor(Combination{})}}}
	}
	resolvent := func(weight, shift float64) weightedFactor {
		c := s.Resolvent(shift)
		return weightedFactor{weight * c.Stiffness, s.factorOnce(c)}
	}
	whole, fraction := math.Modf(p.Exponent)
	parts.repeats = int(whole)
	if whole > 0 {
		parts.repeated = resolvent(1, p.Shift)
	}
	if fraction == 0 {
		parts.summed = []weightedFactor{parts.repeated}
		parts.repeats--
		return parts
	}
	high := p.Shift + s.EigenvalueBound()
	terms := transform.InversePower(fraction, s.LowestBound(p.Shift), high, powerTolerance)
	if terms == nil {
		fault.Raise(errors.New("the frequencies of the mesh span too many decades for the noise; " +
			"use less grading or contrast in a, or an even whole smoothness"))
	}
	for _, term := range terms {
		parts.summed = append(parts.summed, resolvent(term.Weight, p.Shift+term.Shift))
		if s.Nodes() > 20_000 {
			// Each factor leaves several times its size in garbage.
			debug.FreeOSMemory()
		}
	}
	return parts
}

// NewApply returns one worker's way to apply the power. dst must differ from load, whose rows at
// fixed nodes play no part.
func (p *Power) NewApply(medium *Medium) func(dst, load []lanes.Row) {
	if p.sines != nil {
		return p.bySines()
	}
	parts := p.parts()
	var solvers []Solver
	for _, term := range parts.summed {
		solvers = append(solvers, term.factor(medium))
	}
	if p.Exponent == 0 {
		return solvers[0].SolveLoad
	}
	var repeated Solver
	if parts.repeats > 0 {
		repeated = parts.repeated.factor(medium)
	}
	solution := lanes.NewField(medium.Nodes())
	zero := lanes.Zeros(medium.Nodes())
	return func(dst, load []lanes.Row) {
		clear(dst)
		for i, solver := range solvers {
			solver.SolveLoad(solution, load)
			lanes.AddScaled(dst, parts.summed[i].weight, solution)
		}
		for range parts.repeats {
			repeated.Solve(solution, dst, zero)
			clear(dst)
			lanes.AddScaled(dst, parts.repeated.weight, solution)
		}
	}
}

func (p *Power) bySines() func(dst, load []lanes.Row) {
	s := p.space
	cells := float64(s.Nodes() - 1)
	factors := make([]float64, s.Nodes())
	for j, omega := range p.sines.Frequencies {
		mass := s.Mass[s.Find(1, 1)] + 2*s.Mass[s.Find(1, 0)]*math.Cos(math.Pi*float64(j+1)/cells)
		factors[j+1] = 2 / cells / mass * math.Pow(p.Shift+omega*omega, -p.Exponent)
	}
	amplitudes := lanes.Field(nil)
	scale := lanes.NewCall(lanes.Mul, amplitudes, amplitudes, lanes.Field(lanes.Spread(factors)))
	return func(dst, load []lanes.Row) {
		p.sines.Synthesise(dst, load)
		amplitudes.Rows = dst
		scale.Run(0, len(dst))
		p.sines.Synthesise(dst, dst)
	}
}

// Bytes estimates the memory that workers share, and that of each.
func (p *Power) Bytes() (shared, each float64) {
	s := p.space
	each = float64(2 * s.Nodes() * lanes.RowBytes)
	switch {
	case p.sines != nil:
		tables, scratch := p.sines.Bytes()
		return tables, each + scratch
	case p.Exponent == 0:
		return s.SolverBytes(Combination{})
	}
	factor, solver := s.SolverBytes(s.Resolvent(p.Shift))
	count := 1.0
	if p.Exponent != math.Floor(p.Exponent) {
		// There are about as many fractions, and a finished one takes a quarter of that estimate.
		count = math.Log(16*float64(s.Nodes())) * 2 / float64(max(2, s.Mesh.Dim))
		factor /= 4
	}
	return count * factor, each + count*solver
}
