package diagnose_test

import (
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestAStudyInSpaceSaysThatItKeepsAPolygon(t *testing.T) {
	for _, c := range []struct {
		grid    swave.Mesh
		isNoted bool
	}{
		{swave.Disc(2), true},
		{swave.Rectangle(4, 4).Without("hypot(x-0.5, y-0.5) < 0.2"), true},
		{swave.Rectangle(4, 4).Without("x > 0.5 and y > 0.5"), false},
		{swave.LShape(4), false},
		{swave.Sphere(1), false},
	} {
		p := swave.Problem{Mesh: c.grid, T: 0.25, F: swave.Expr("1 + x")}
		result, err := swave.ConvergenceStudy(p, swave.Corrected{}, swave.Settings{Step: 0.125, Refinements: 2})
		if err != nil {
			t.Fatal(err)
		}
		isPolygon := func(n swave.Note) bool { return n.Kind == "polygon" }
		if slices.ContainsFunc(result.Notes, isPolygon) != c.isNoted {
			t.Errorf("got the notes %v", result.Notes)
		}
	}
}
