package system

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/release"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// Revisions says what earlier releases did wrong for this model.
func (m *System) Revisions() []release.Revision {
	reasons := slices.Concat(m.Graph.Revisions(), m.Mesh.Revisions)
	if m.Projected() > 0 {
		reasons = append(reasons, release.Revision{
			Through: release.First, Reason: "interpolated modes that the mesh cannot resolve",
		})
	}
	return reasons
}

// Revisions says what release 0.1.0 did wrong for a solution of these sizes.
func (s Sizes) Revisions() []release.Revision {
	if size := s.Both(); size < 1e-55 || size > 1e50 {
		return []release.Revision{{
			Through: release.First, Reason: "lost variances and reported blow-ups for solutions of this size",
		}}
	}
	return nil
}

func (m *Variables) reviseOverflow(f *expr.Node) {
	if expr.NeedsRepair(f, m.bounds) {
		m.Graph.Revise(release.First, "lost the value of a formula where a part of it overflowed or had none")
	}
}
