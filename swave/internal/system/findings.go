package system

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Findings are what a look at a model shows, before any sample is run. Notes rest on them.
type Findings struct {
	F, Sigma Traits
	Sizes    Sizes
	// Random says that samples differ.
	Random     bool
	Regularity Regularity
	// DataOffPeriod describes initial data that differ between periodic sides.
	DataOffPeriod []string
	// Driven says that the boundary has a value. RoughDrive and DriveTime are those of its Drive.
	Driven, RoughDrive bool
	DriveTime          float64
	// Free and Periodic say that a part of the boundary is so.
	Free, Periodic bool
	// LostEigenvalue is what rounding may add to an eigenvalue 0 of A, if there is one.
	LostEigenvalue float64
	// Conservative says that the only force is that of a potential, so the energy is constant.
	Conservative bool
	// Restoring is the largest −F_u at the start, and Damping the largest −F_v. Each is 0 if it is
	// not positive or not known.
	Restoring, Damping float64
	// NoiseOnBoundary says that σ(0, 0)·W is not zero on the boundary.
	NoiseOnBoundary bool
	// DataOffBoundary describes initial data that are not zero on the boundary.
	DataOffBoundary []string
	// Seams counts the boundary facets that touch another part of the mesh, one of them at Seam.
	Seams int
	Seam  string
}

// Examine checks the data of a seed's first sample, and sets the model's Sizes.
// It must run before any worker does.
func (m *System) Examine(seed uint64, sample int) (found Findings, err error) {
	b := m.NewBatch(seed)
	if err := b.Select(sample, 1); err != nil {
		return found, err
	}
	if found.DataOffBoundary, err = b.checkInitialData(); err != nil {
		return found, err
	}
	m.Sizes = b.measureSizes()
	found.Sizes = m.Sizes
	found.F = b.traits(m.given[2])
	found.Sigma = b.traits(m.given[3])
	found.Random = !found.Sigma.Zero || m.IsRandom()
	found.Conservative = m.Potential != nil && m.Forcing.Is(0) && found.Sigma.Zero && !m.IsMoved()
	found.DataOffPeriod = b.checkPeriod()
	if m.Drive != nil {
		found.Driven = true
		found.RoughDrive = m.Drive.Rough
		found.DriveTime = m.Drive.Time
	}
	found.Free = m.Spec.Boundary.Free
	found.Periodic = len(m.Spec.Boundary.Periodic) > 0
	found.LostEigenvalue = m.Space.LostEigenvalue()
	found.Regularity = m.regularity()
	found.Restoring = b.opposing(m.U)
	found.Damping = b.opposing(m.V)
	found.NoiseOnBoundary = b.noiseOnBoundary()

	var seam mesh.Point
	found.Seams, seam = m.Spec.Mesh.Seams()
	found.Seam = m.Spec.Mesh.Place(seam)
	return found, nil
}

// onGauge evaluates a formula at the gauge's points, for u and v of their usual sizes.
func (b *Batch) onGauge(f *expr.Node) []float64 {
	points := b.System.gauge().points
	u := []float64{0.3 * b.System.Sizes.U}
	v := []float64{0.3 * b.System.Sizes.V}
	return b.evaluateAt(f, points, 0, u, v, probedTime*b.System.Spec.T)
}
