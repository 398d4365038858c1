package swave

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/model"
)

// Scheme is a time discretisation. Any type with these two methods works in all helpers.
type Scheme interface {
	// Info names the scheme and declares its orders.
	Info() SchemeInfo
	// Advance describes one step. It is called a few times before a run and never during it:
	// the operations of Step record a formula, which is then compiled.
	Advance(s *Step)
}

// SchemeInfo is what a scheme says of itself.
type SchemeInfo struct {
	Name  string
	Order Orders
}

// Orders are the strong orders of u for each class of smooth problem; 0 declares none.
type Orders struct {
	Additive float64 // σ free of u and v, and F free of v
	SigmaOfU float64 // σ(u) and F(u)
	FOfV     float64 // σ(u), and F depends on v
	SigmaOfV float64 // σ depends on v
}

const unknownClass = "unknown"

// on returns the order for a problem with these traits, and the name of its class.
// With a Go function that may use u or v, it is known only if it is the same either way.
func (o Orders) on(f, sigma model.Traits) (order float64, class string) {
	if sigma.Zero {
		return 0, "there is no noise"
	}
	var orders []float64
	for guess := range 8 {
		f, sigma := f, sigma
		if f.Unknown {
			f.UsesV = guess&1 != 0
		}
		if sigma.Unknown {
			sigma.UsesU, sigma.UsesV = guess&2 != 0, guess&4 != 0
		}
		order, _ := o.onKnown(f, sigma)
		orders = append(orders, order)
	}
	if slices.Min(orders) != slices.Max(orders) {
		return 0, unknownClass
	}
	return o.onKnown(f, sigma)
}

func (o Orders) onKnown(f, sigma model.Traits) (order float64, class string) {
	switch {
	case sigma.UsesV:
		return o.SigmaOfV, "σ depends on v"
	case f.UsesV:
		return o.FOfV, "F depends on v"
	case sigma.UsesU:
		return o.SigmaOfU, "σ depends on u"
	}
	return o.Additive, "the noise is additive"
}

func checkScheme(scheme Scheme) error {
	if value := reflect.ValueOf(scheme); scheme == nil || value.Kind() == reflect.Pointer && value.IsNil() {
		return errors.New("the scheme is missing; pass one such as swave.Corrected{}, or give its name under [scheme] in a study file")
	}
	return nil
}

func nameOf(scheme Scheme) string { return cmp.Or(scheme.Info().Name, "unnamed scheme") }

// traced adapts a scheme to package stepping.
func traced(scheme Scheme) stepping.Scheme {
	return func(trace *stepping.Trace) { scheme.Advance(newStep(trace)) }
}

func compile(m *model.Model, scheme Scheme, steps int) (*stepping.Plan, error) {
	plan, err := stepping.NewPlan(m, traced(scheme), steps)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", nameOf(scheme), err)
	}
	return plan, nil
}
