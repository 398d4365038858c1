package show

import (
	"math"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

// ramp is a path on a cube, with u = height·z at each time.
func ramp(heights ...float64) *swave.Path {
	problem := swave.Problem{Mesh: swave.Box(2, 2, 2), T: float64(len(heights) - 1)}
	path := Must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1}))
	for n, height := range heights {
		for i, point := range path.Geometry.Points {
			path.U[n][i] = height * point[2]
		}
	}
	return path
}

func TestSlicesShareColoursThatAnEarlyPeakDoesNotSet(t *testing.T) {
	for top, heights := range map[float64][]float64{
		2:  {10, 2, 1, 1},
		3:  {3, 2, 1, 1},
		10: {1, 1, 1, 10},
		5:  {5, 0, 0, 0},
	} {
		f := Animation(ramp(heights...), Plane{"z", 0.1}, Plane{"z", 1}).figure.Prepare()
		for n, frame := range f.Frames {
			for _, panel := range frame.Panels {
				if math.Abs(panel.Field.Z.Max-top) > 1e-12 {
					t.Errorf("%v: the colours end at %v, not %v", heights, panel.Field.Z.Max, top)
				}
			}
			remark := frame.Panels[1].Remark
			if strings.Contains(remark, "beyond") != (heights[n] > top) {
				t.Errorf("%v: frame %d has the remark %q", heights, n, remark)
			}
		}
	}
}

func TestValuesAreDrawnOrRefused(t *testing.T) {
	path := ramp(4, 4)
	field := Values("a", path.Geometry, path.U[0], Plane{"z", 0.75}).figure.Frames[0].Panels[0].Field
	if got := field.Values[7][90]; math.Abs(got-3) > 1e-12 {
		t.Errorf("4z at z = 0.75 is drawn as %v", got)
	}
	for name, f := range map[string]Figure{
		"too few values":  Values("a", path.Geometry, path.U[0][1:]),
		"no mesh":         Values("a", swave.Geometry{}, nil),
		"a plane outside": Values("a", path.Geometry, path.U[0], Plane{"z", 2}),
	} {
		if f.fault() == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestAGapInValuesStaysWhereItIs(t *testing.T) {
	problem := swave.Problem{Mesh: swave.Rectangle(4, 4), T: 1}
	path := Must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1}))
	path.U[0][0] = math.NaN()
	field := Values("a", path.Geometry, path.U[0]).figure.Frames[0].Panels[0].Field
	if got := field.Values[len(field.Values)/2][len(field.Values[0])/2]; got != 0 {
		t.Errorf("the centre, far from the gap, is drawn as %v", got)
	}
}
