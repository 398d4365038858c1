package figure

import (
	"math"
	"testing"
)

// power is 2^level · (256 k)^slope for k = 2⁻⁸ … 2⁻⁴, with that slope as its claim.
func power(level, slope float64) Curve {
	c := Curve{Claim: Claim{By: "declared", Slope: slope}}
	for i := range 5 {
		c.X = append(c.X, math.Exp2(float64(i-8)))
		c.Y = append(c.Y, math.Exp2(level+slope*float64(i)))
	}
	return c
}

func TestGuidesKeepTheirLabelsClearOfCurves(t *testing.T) {
	// The first two share a guide, and the third leaves no room below them.
	curves := []Curve{power(0, 1), power(0.1, 1), power(-0.6, 1.01), power(-6, 1.5)}
	panel := prepared(Panel{X: Axis{Base: 2}, Y: Axis{Base: 2}, Curves: curves})
	guides := panel.Curves[len(curves):]
	if len(guides) != 3 {
		t.Fatalf("got %d guides, want 3", len(guides))
	}
	label := 0.05 * (panel.Y.Max - panel.Y.Min)
	for i, guide := range guides {
		if guide.Y[0]-label < panel.Y.Min {
			t.Errorf("%q is cut off", guide.Name)
		}
		for j, other := range panel.Curves {
			depth := guide.Y[0] - other.heightAt(guide.X[0])
			if j != len(curves)+i && depth >= 0 && depth < label {
				t.Errorf("curve %d runs through %q", j, guide.Name)
			}
		}
	}
}
