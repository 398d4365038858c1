package view

import (
	"math"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func TestAPixelShowsItsPointOfTheNearestTriangle(t *testing.T) {
	points := []mesh.Point{{0, 0, 0}, {2, 0, 0}, {0, 2, 0}, {0, 0, 1}, {2, 0, 1}, {0, 2, 1}}
	lower := []int{0, 1, 2}
	upper := []int{3, 4, 5}
	for nearest, cells := range [][][]int{{upper, lower}, {lower, upper}} {
		v := Plan(points, cells, 40)
		area := 0.0
		for row, pixels := range v.Pixels {
			for column, p := range pixels {
				if !p.Covers {
					continue
				}
				area += v.Pitch * v.Pitch
				x := v.Left + (float64(column)+0.5)*v.Pitch
				y := v.Bottom + (float64(row)+0.5)*v.Pitch
				if p.Triangle != nearest || math.Hypot(2*p.Weights[1]-x, 2*p.Weights[2]-y) > 1e-9 {
					t.Fatalf("the pixel at (%g, %g) is %+v", x, y, p)
				}
			}
		}
		if math.Abs(area-2) > 2*v.Pitch {
			t.Errorf("the pixels cover the area %g, want 2", area)
		}
	}
}
