package analysis

import "slices"

const weakName = "weak"

// Measured holds something for each error of a study, and nil for one that was not measured.
type Measured[R any] struct{ U, GradU, V, Weak, VDual, UMax *R }

// Shown is an error that tables and figures show.
type Shown[R any] struct {
	Name string
	Rate *R
}

// Shown lists the errors in the order of a table's columns. Further norms come last, so that the
// others have the same place with and without them.
func (m Measured[R]) Shown(roughV, allNorms bool) []Shown[R] {
	v := Shown[R]{"v", m.V}
	further := []Shown[R]{{"v (H⁻¹)", m.VDual}, {"u (max)", m.UMax}}
	if roughV && m.VDual != nil {
		v = further[0]
		further = further[1:]
	}
	shown := []Shown[R]{{"u", m.U}, {"∇u", m.GradU}, v, {weakName, m.Weak}}
	if allNorms {
		shown = append(shown, further...)
	}
	return slices.DeleteFunc(shown, func(s Shown[R]) bool { return s.Rate == nil })
}

// ErrorHead heads the column of errors.
func (s Shown[R]) ErrorHead() string { return s.head("error") }

// OrderHead heads the column of orders.
func (s Shown[R]) OrderHead() string { return s.head("order") }

func (s Shown[R]) head(word string) string {
	if s.Name == weakName {
		return "weak " + word
	}
	return word + " " + s.Name
}

// Label names the axis of errors.
func (s Shown[R]) Label() string {
	if s.Name == weakName {
		return s.ErrorHead()
	}
	return "strong error in " + s.Name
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
