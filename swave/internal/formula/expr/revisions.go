package expr

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/release"
)

// Revise records that the releases up to through gave this graph's problem other values.
// The arguments are those of a release.Revision.
func (g *Graph) Revise(through, reason string) {
	if revision := (release.Revision{Through: through, Reason: reason}); !slices.Contains(g.revisions, revision) {
		g.revisions = append(g.revisions, revision)
	}
}

// Revisions returns what was given to Revise.
func (g *Graph) Revisions() []release.Revision { return g.revisions }
