package stepping

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Checking every step would slow all runs for the sake of a few. So a batch is checked at its
// end, and one that went wrong runs again under watch, to the same bits.

// Failure says when and why a lane stopped being finite.
type Failure struct {
	Lane   int
	Time   float64
	BlewUp bool
	Cause  string
}

type watch struct {
	samples  int
	u, v     []lanes.Row // before the step
	failed   [lanes.Width]bool
	failures []Failure
}

// Healthy reports whether the first samples lanes are finite and of moderate size.
func (s *Stepper) Healthy(samples int) bool {
	sick := s.sickLanes()
	return !slices.Contains(sick[:samples], true)
}

func (s *Stepper) sickLanes() (sick [lanes.Width]bool) {
	limit := s.Plan.System.Sizes.BlowUp()
	for _, field := range s.state[:2] {
		for i := range field.Rows {
			for lane, x := range &field.Rows[i] {
				if !(math.Abs(x) <= limit) {
					sick[lane] = true
				}
			}
		}
	}
	return sick
}

// Watch checks the first samples lanes after every step, until the next Start.
func (s *Stepper) Watch(samples int) {
	s.watch = &watch{samples: samples, u: slices.Clone(s.U()), v: slices.Clone(s.V())}
	s.watch.check(s)
}

// Failures returns what Watch has found.
func (s *Stepper) Failures() []Failure {
	if s.watch == nil {
		return nil
	}
	return s.watch.failures
}

func (w *watch) remember(s *Stepper) {
	copy(w.u, s.U())
	copy(w.v, s.V())
}

func (w *watch) check(s *Stepper) {
	sick := s.sickLanes()
	for lane := range w.samples {
		if sick[lane] && !w.failed[lane] {
			w.failed[lane] = true
			blewUp, cause := w.diagnose(s, lane)
			w.failures = append(w.failures, Failure{lane, s.Plan.Time(s.Step), blewUp, cause})
		}
	}
}

// diagnose tells from the state before the step whether a lane blew up or a formula had no value.
func (w *watch) diagnose(s *Stepper, lane int) (blewUp bool, cause string) {
	if s.Step == 0 {
		return false, "the initial data left their domain"
	}
	m := s.Plan.System
	u := lanes.Lane(w.u, lane)
	v := lanes.Lane(w.v, lane)
	if found := s.stalls[lane]; found.fixedPoint != nil {
		return false, found.explain(s, lane, u, v)
	}
	size := max(slices.Max(u), -slices.Min(u), slices.Max(v), -slices.Min(v))
	// In a state beyond these sizes, an infinite value and a NaN, in turn, are more likely overflow
	// than a fault of the formula.
	moderate := 100 * m.Sizes.Both()
	large := 1e10 * max(100, moderate)
	var suspects []string
	for i, f := range append([]*expr.Node{m.F}, m.Sigmas()...) {
		if expr.DefinedEverywhere(f) {
			continue
		}
		name := []string{"F", "sigma"}[min(i, 1)]
		suspects = append(suspects, name)
		for node, value := range s.batch.Evaluate(f, lane, u, v, s.Plan.Time(s.Step-1)) {
			undefined := math.IsNaN(value) && size < large
			pole := math.IsInf(value, 0) && max(math.Abs(u[node]), math.Abs(v[node])) < moderate
			if undefined || pole {
				grid := m.Mesh
				return false, fmt.Sprintf("%s left its domain: it is %v at u = %.3g, v = %.3g, %s",
					name, value, u[node], v[node], grid.Place(grid.Points[node]))
			}
		}
	}
	if len(suspects) > 0 && size < moderate {
		return false, strings.Join(suspects, " or ") + " left its domain within the step"
	}
	return true, fmt.Sprintf("the solution blew up: it had reached %.2g a step earlier", size)
}
