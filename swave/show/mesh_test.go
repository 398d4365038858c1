package show

import (
	"math"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// mixed makes the boundary free at x = 1, and periodic at y = 0 and y = 1.
func mixed(m swave.Mesh) swave.MeshOutline {
	o := Must(swave.Outline(swave.Problem{Mesh: m}))
	points := pointsOf(o.Geometry)
	facets := slices.Clone(o.Fixed)
	o.Fixed = nil
	for _, facet := range facets {
		liesAt := func(axis int, at float64) bool {
			isOff := func(node int) bool { return points[node][axis] != at }
			return !slices.ContainsFunc(facet, isOff)
		}
		switch {
		case liesAt(0, 1):
			o.Free = append(o.Free, facet)
		case len(facet) > 1 && (liesAt(1, 0) || liesAt(1, 1)):
			o.Periodic = append(o.Periodic, facet)
		default:
			o.Fixed = append(o.Fixed, facet)
		}
	}
	return o
}

func TestEachKindOfBoundaryIsDrawnWhereItLies(t *testing.T) {
	f := sketch(mixed(swave.Rectangle(4, 2)))
	lies := map[string]func(x, y float64) bool{
		"fixed (2 edges)":    func(x, _ float64) bool { return math.Abs(x) < 1e-9 },
		"free (2 edges)":     func(x, _ float64) bool { return math.Abs(x-1) < 1e-9 },
		"periodic (8 edges)": func(_, y float64) bool { return math.Abs(y*(1-y)) < 1e-9 },
	}
	drawn := 0
	for _, strokes := range firstPanel(t, f).Sketch.Strokes {
		for _, line := range strokes.Lines {
			drawn++
			at := lies[strokes.Name]
			if !at(line[0][0], line[0][1]) || !at(line[1][0], line[1][1]) {
				t.Errorf("%s has the line %v", strokes.Name, line)
			}
		}
	}
	if drawn != 12 {
		t.Errorf("%d edges are drawn", drawn)
	}
	mustRender(t, f.LogLog(1))
}

func TestAVolumeShowsEachFaceInTheColourOfItsKind(t *testing.T) {
	t.Parallel()
	o := mixed(swave.Box(2, 2, 2))
	picture := firstPanel(t, sketch(o)).Sketch.Picture
	pixels := map[string]float64{}
	all := 0.0
	for p := range slices.Chunk(picture.Pix, 4) {
		for _, part := range partsOf(o) {
			// Light changes no colour's share of green.
			share := func(r, g, b uint8) float64 {
				return float64(g) / (float64(r) + float64(g) + float64(b))
			}
			c := part.colour
			if math.Abs(share(p[0], p[1], p[2])-share(c.R, c.G, c.B)) < 0.008 {
				pixels[part.name]++
				all++
			}
		}
	}
	// From ±(2, −4, 3), the faces across x, y and z show in the ratio 2 : 4 : 3.
	for name, want := range map[string]float64{"free": 2, "periodic": 8, "fixed": 8} {
		if got := 18 * pixels[name] / all; !(math.Abs(got-want) < 0.1) {
			t.Errorf("%s covers %v eighteenths, not %v", name, got, want)
		}
	}
}

func TestMeshesOfAnySizeAreDrawnOrRefused(t *testing.T) {
	t.Parallel()
	for _, m := range []swave.Mesh{
		swave.Interval(5000).Scaled(1e-15),
		swave.Rectangle(3, 3).Scaled(1e15, 1e11),
		polygon(7).Mesh(),
		sphere(2).Mesh(),
	} {
		f := Mesh(swave.Problem{Mesh: m})
		mustRender(t, f)
		long := func(s figure.Strokes) bool { return len(s.Lines) > 2000 }
		if slices.ContainsFunc(firstPanel(t, f).Sketch.Strokes, long) {
			t.Error("lines shorter than a pixel are drawn one by one")
		}
	}
	for _, m := range []swave.Mesh{{}, swave.Interval(-1)} {
		if Mesh(swave.Problem{Mesh: m}).fault() == nil {
			t.Errorf("%v is drawn", m)
		}
	}
}
