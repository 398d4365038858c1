package analysis

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/mirror"
)

const weakName = "weak"

// Norm is one of the errors of a scheme. R is Rate or swave.Rate.
type Norm[R any] struct {
	// Key is that of its field in JSON, and Name is for tables and figures.
	Key, Name string
	Rate      *R
}

// Norms lists errors in the order of a table's columns. Further norms come last, so that the
// others have the same place with and without them.
type Norms[R any] []Norm[R]

// NormsOf lists the errors that were measured, of a *Rates or a *swave.Rates.
func NormsOf[R any](rates any) (measured Norms[R]) {
	fields := mirror.Keyed[R](rates)
	known := Norms[R]{
		{Key: "u", Name: "u"}, {Key: "grad_u", Name: "∇u"}, {Key: "v", Name: "v"},
		{Key: "weak", Name: weakName}, {Key: "v_dual", Name: "v (H⁻¹)"}, {Key: "u_max", Name: "u (max)"},
	}
	for _, norm := range known {
		if norm.Rate = fields[norm.Key]; norm.Rate != nil {
			measured = append(measured, norm)
		}
	}
	return measured
}

// Index returns the place of the error with a key, or −1.
func (n Norms[R]) Index(key string) int {
	return slices.IndexFunc(n, func(norm Norm[R]) bool { return norm.Key == key })
}

// Shown picks those that tables and figures show. A rough v is shown in H⁻¹.
func (n Norms[R]) Shown(roughV, allNorms bool) (shown Norms[R]) {
	dual := n.Index("v_dual")
	for i, norm := range n {
		switch isFurther := i == dual || norm.Key == "u_max"; {
		case roughV && dual >= 0 && norm.Key == "v":
			shown = append(shown, n[dual])
		case roughV && i == dual:
		case allNorms || !isFurther:
			shown = append(shown, norm)
		}
	}
	return shown
}

// ErrorHead heads the column of errors.
func (n Norm[R]) ErrorHead() string { return n.head("error") }

// OrderHead heads the column of orders.
func (n Norm[R]) OrderHead() string { return n.head("order") }

func (n Norm[R]) head(word string) string {
	if n.Name == weakName {
		return "weak " + word
	}
	return word + " " + n.Name
}

// Label names the axis of errors.
func (n Norm[R]) Label() string {
	if n.Name == weakName {
		return n.ErrorHead()
	}
	return "strong error in " + n.Name
}

// hasRoughV reports whether v has no limit in L²: u has s + 1 − d/2 derivatives, and v one less.
func (c comparison) hasRoughV() bool {
	smoothness := c.Study.Noise.Smoothness
	if smoothness == nil || c.Sigma.Zero {
		return false
	}
	dim := len(c.Geometry().Points[0])
	return *smoothness <= float64(dim)/2
}
