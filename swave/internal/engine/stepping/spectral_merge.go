package stepping

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// newSpectralMerger returns a function that lets a sum of results of Spectral share one synthesis,
// or one recurrence. It leaves an expression without such sums as it is.
func newSpectralMerger(g *expr.Graph) func(*expr.Node) *expr.Node {
	// Remembering the merges keeps a sum that two updates read one node.
	merged := map[*expr.Node]*expr.Node{}
	return func(update *expr.Node) *expr.Node {
		for {
			replacements := map[*expr.Node]*expr.Node{}
			changes := expr.Fold(update, func(n *expr.Node, argChanges []bool) bool {
				if n.Kind == expr.Sum && merged[n] == nil {
					merged[n] = mergeTerms(g, n.Args[0], n.Args[1])
				}
				switch {
				case merged[n] != nil:
					replacements[n] = merged[n]
				case !slices.Contains(argChanges, true):
					// Formulas must not be simplified a second time.
					replacements[n] = n
					return false
				}
				return true
			})
			if !changes {
				return update
			}
			update = g.Substitute(update, replacements)
		}
	}
}

// mergeTerms returns a + b as one node, or nil if they are of another form.
func mergeTerms(g *expr.Graph, a, b *expr.Node) *expr.Node {
	weightA, a := splitWeight(a)
	weightB, b := splitWeight(b)
	switch first := a.Payload.(type) {
	case *synthesis:
		if _, ok := b.Payload.(*synthesis); ok {
			return g.Opaque(first, g.Add(g.Scale(weightA, a.Args[0]), g.Scale(weightB, b.Args[0])))
		}
	case *polynomial:
		if second, ok := b.Payload.(*polynomial); ok {
			sum := *first
			sum.series = slices.Concat(first.scaled(weightA), second.scaled(weightB))
			return g.Opaque(&sum, slices.Concat(a.Args, b.Args)...)
		}
	}
	return nil
}

func splitWeight(n *expr.Node) (weight float64, rest *expr.Node) {
	if n.Kind == expr.Product && n.Args[0].Kind == expr.Constant {
		return n.Args[0].Value, n.Args[1]
	}
	return 1, n
}

func (p *polynomial) scaled(weight float64) (all [][]float64) {
	for _, series := range p.series {
		all = append(all, floats.ScaleTo(make([]float64, len(series)), weight, series))
	}
	return all
}
