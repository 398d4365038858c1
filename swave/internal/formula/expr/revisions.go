package expr

import "slices"

// Revise records that release 0.1.0 gave a formula of this graph other values, beyond rounding.
// That release's checkpoints of such a problem must not be mixed with new samples.
// The reason completes the sentence "Release 0.1.0 …", as in "read the bars as or".
func (g *Graph) Revise(reason string) {
	if !slices.Contains(g.revisions, reason) {
		g.revisions = append(g.revisions, reason)
	}
}

// Revisions returns the reasons given to Revise.
func (g *Graph) Revisions() []string { return g.revisions }
