package diagnose

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// extremes has the pairs of slopes with the least and the largest F_u, and then F_v.
type extremes []stepping.Frozen

func (e *extremes) add(fu, fv float64) {
	if !magnitude.IsFinite(fu + fv) {
		return
	}
	pair := stepping.Frozen{Fu: fu, Fv: fv}
	if *e == nil {
		*e = extremes{pair, pair, pair, pair}
	}
	known := *e
	for i, isBeyond := range [...]bool{
		fu < known[0].Fu, fu > known[1].Fu, fv < known[2].Fv, fv > known[3].Fv,
	} {
		if isBeyond {
			known[i] = pair
		}
	}
}

// slopeMeter takes one more state of a pilot, and returns the slopes of F so far.
type slopeMeter func(u, v []lanes.Row, t float64) extremes

// secants measures a formula's slopes over a short distance, which passes over their poles.
func secants(batch *system.Batch) slopeMeter {
	m := batch.System
	force := batch.NewEvaluator(m.Compile(m.F))
	secant := func(x []lanes.Row, unit float64, at func(x []lanes.Row) []lanes.Row) []lanes.Row {
		h := 1e-8 * unit
		for i := range x {
			h = max(h, 0.01*floats.Norm(x[i][:], math.Inf(1)))
		}
		slope := lanes.NewField(len(x))
		ones := slices.Repeat([]lanes.Row{lanes.Splat(1)}, len(x))
		for _, side := range []float64{-1, 1} {
			moved := slices.Clone(x)
			lanes.AddScaled(moved, side*h, ones)
			lanes.AddScaled(slope, side/(2*h), at(moved))
		}
		return slope
	}
	var found extremes
	return func(u, v []lanes.Row, t float64) extremes {
		fu := secant(u, m.Units().U, func(u []lanes.Row) []lanes.Row { return force(u, v, t) })
		fv := secant(v, m.Units().V, func(v []lanes.Row) []lanes.Row { return force(u, v, t) })
		for _, node := range m.Space.Unknowns.Nodes {
			for lane := range lanes.Width {
				found.add(fu[node][lane], fv[node][lane])
			}
		}
		return found
	}
}

// fittedSlopes serves Go code, which may be called at the states of samples only.
// At each node it fits ΔF = F_u·Δu + F_v·Δv to the changes between states, by least squares.
func fittedSlopes(batch *system.Batch) slopeMeter {
	m := batch.System
	force := batch.NewEvaluator(m.Compile(m.F))
	sums := make([]struct{ uu, uv, vv, uf, vf float64 }, m.Space.Nodes())
	unit := m.Units()
	var lastU, lastV, lastF []lanes.Row
	return func(u, v []lanes.Row, t float64) (found extremes) {
		f := force(u, v, t)
		for node := range lastF {
			s := &sums[node]
			for lane := range lanes.Width {
				du := u[node][lane] - lastU[node][lane]
				dv := v[node][lane] - lastV[node][lane]
				df := f[node][lane] - lastF[node][lane]
				// Unweighted, one growing mode would leave Δu in proportion to Δv.
				if size := math.Hypot(du/unit.U, dv/unit.V); size > 0 {
					du, dv, df = du/size/unit.V, dv/size/unit.V, df/size/unit.V
				}
				s.uu += du * du
				s.uv += du * dv
				s.vv += dv * dv
				s.uf += du * df
				s.vf += dv * df
			}
			if determinant := s.uu*s.vv - s.uv*s.uv; determinant > 1e-12*s.uu*s.vv {
				found.add((s.uf*s.vv-s.vf*s.uv)/determinant, (s.vf*s.uu-s.uf*s.uv)/determinant)
			}
		}
		lastU, lastV, lastF = slices.Clone(u), slices.Clone(v), slices.Clone(f)
		return found
	}
}
