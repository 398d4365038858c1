package analysis

import (
	"github.com/stochwave/stochwave/swave/internal/system"
	"github.com/stochwave/stochwave/swave/scheme"
)

const unknownClass = "unknown"

// orderOn returns the order that a scheme declares for a problem, and the name of the problem's
// class. With a Go function that may use u or v, the order is known only if it is the same either
// way.
func orderOn(method scheme.Scheme, found system.Class) (order float64, class string) {
	if found.Sigma.Zero {
		return 0, "there is no noise"
	}
	declared := method.Info().Order
	order, class = orderOfClass(declared, found.F, found.Sigma)
	for _, f := range possibleTraits(found.F) {
		for _, sigma := range possibleTraits(found.Sigma) {
			if other, _ := orderOfClass(declared, f, sigma); other != order {
				return 0, unknownClass
			}
		}
	}
	return order, class
}

func possibleTraits(traits system.Traits) []system.Traits {
	if !traits.Unknown {
		return []system.Traits{traits}
	}
	return []system.Traits{{}, {UsesU: true}, {UsesV: true}}
}

func orderOfClass(declared scheme.Orders, f, sigma system.Traits) (order float64, class string) {
	switch {
	case sigma.UsesV:
		return declared.SigmaOfV, "σ depends on v"
	case f.UsesV:
		return declared.FOfV, "F depends on v"
	case sigma.UsesU:
		return declared.SigmaOfU, "σ depends on u"
	}
	return declared.Additive, "the noise is additive"
}
