package mesh

import (
	"math"
	"strings"
	"testing"
)

func TestChecksAreFreeOfTheUnitOfLength(t *testing.T) {
	for dim := 1; dim <= 3; dim++ {
		for _, unit := range []float64{1e-90, 1e-35, 1e-9, 1, 1e27} {
			m := placed(cube(dim, 3), unit, Point{})
			x := make([]float64, len(m.Points))
			for i, p := range m.Points {
				x[i] = p[0] / unit
			}
			b, inside := m.Locate(Point{0.4 * unit})
			if !inside || math.Abs(b.Of(x)-0.4) > 1e-14 {
				t.Errorf("%dD in units of %g: x = %v at 0.4", dim, unit, b.Of(x))
			}
			if _, inside := m.Locate(Point{1.00001 * unit}); inside {
				t.Errorf("%dD in units of %g: a point outside is found", dim, unit)
			}
		}
		_, err := cube(dim, 3).Moved(func(_ int, x float64) float64 { return 1e-170 * x })
		if err == nil || !strings.Contains(err.Error(), "unit of length") {
			t.Errorf("%dD: cells whose measure underflows give %v", dim, err)
		}
	}
}

func TestAMeshFarFromTheOrigin(t *testing.T) {
	m := placed(cube(1, 4), 1, Point{1e9})
	if _, inside := m.Locate(Point{math.Nextafter(1e9+1, 2e9)}); !inside {
		t.Error("the end is missed by one rounding")
	}
	if _, inside := m.Locate(Point{1e9 + 1.001}); inside {
		t.Error("a point outside is found")
	}
	if got := m.Place(m.Points[1]); got != "x = 1000000000.25" {
		t.Errorf("the second node is at %s", got)
	}
}
