package brownian

import "testing"

func TestIncrementsHaveTheirLengthBeforeTheFirstStep(t *testing.T) {
	path := NewPath(Spec{Modes: 3, Steps: 4, T: 1})
	for _, steps := range []int{4, 2} {
		if tap := path.Tap(steps, false); len(tap.Increments[Weighted]) != 3 {
			t.Errorf("a tap of %d steps has %d rows", steps, len(tap.Increments[Weighted]))
		}
	}
}
