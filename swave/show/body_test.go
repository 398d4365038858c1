package show

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

func sphere(n int) swave.Geometry {
	return swave.Geometry(problem.GeometryOf(Must(mesh.Sphere(n))))
}

// bent moves the points of a mesh, perhaps into more dimensions.
func bent(m swave.Mesh, move func(p []float64) []float64) swave.Geometry {
	g := Must(swave.Outline(swave.Problem{Mesh: m})).Geometry
	for i, p := range g.Points {
		g.Points[i] = move(p)
	}
	return g
}

// polygon is regular, with unit sides. Its nodes are numbered in steps of two, so n must be odd.
func polygon(n int) (g swave.Geometry) {
	radius := 0.5 / math.Sin(math.Pi/float64(n))
	g.Points = make([][]float64, n)
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		g.Points[2*i%n] = []float64{radius * cos, radius * sin}
		g.Cells = append(g.Cells, []int{2 * i % n, 2 * (i + 1) % n})
	}
	return g
}

func pathOn(g swave.Geometry, u func(p []float64, t float64) float64) *swave.Path {
	path := &swave.Path{Geometry: g, Time: []float64{0, 1, 2}}
	for _, t := range path.Time {
		var values []float64
		for _, p := range g.Points {
			values = append(values, u(p, t))
		}
		path.U = append(path.U, values)
	}
	return path
}

func firstPanel(t *testing.T, f Figure) figure.Panel {
	t.Helper()
	if f.fault() != nil {
		t.Fatal(f.fault())
	}
	return f.figure.Frames[0].Panels[0]
}

func mustRender(t *testing.T, f Figure) {
	t.Helper()
	for _, name := range []string{"a.svg", "a.pdf"} {
		if err := f.Save(filepath.Join(t.TempDir(), name)); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := f.output(); err != nil {
		t.Fatal(err)
	}
}

func TestASphereShowsTheTwoSidesThatItsCaptionNames(t *testing.T) {
	t.Parallel()
	for _, radius := range []float64{1e-15, 1, 1e15} {
		g := sphere(8)
		var nearness []float64
		for _, p := range g.Points {
			nearness = append(nearness, (2*p[0]-4*p[1]+3*p[2])/math.Sqrt(29))
			floats.Scale(radius, p)
		}
		f := Values("u", g, nearness)
		panel := firstPanel(t, f)
		if !strings.Contains(panel.View, "(2, −4, 3) and") || !panel.X.Hidden || !panel.Y.Hidden {
			t.Errorf("the view is %q, with the axes %v and %v", panel.View, panel.X, panel.Y)
		}
		row := panel.Field.Values[len(panel.Field.Values)/2]
		// The radius is 100 pixels, and 60 from the centre the nearness is 0.8.
		for column, want := range map[int]float64{
			len(row) / 4: 1, len(row)/4 + 60: 0.8, 3 * len(row) / 4: -1, 3*len(row)/4 - 60: -0.8,
		} {
			if !(math.Abs(row[column]-want) < 0.03) {
				t.Errorf("radius %g: column %d shows %v, not %v", radius, column, row[column], want)
			}
		}
		mustRender(t, f)
	}
}

func TestATiltedSquareIsSeenOnceFromItsFront(t *testing.T) {
	g := bent(swave.Rectangle(3, 3), func(p []float64) []float64 {
		return []float64{p[0], 0.6 * p[1], 0.8 * p[1]}
	})
	path := pathOn(g, func(p []float64, _ float64) float64 { return p[0] + 10*p[2]/0.8 })
	panel := firstPanel(t, HeatMap(path))
	if panel.View != "seen from the direction (0, −0.8, 0.6)" {
		t.Errorf("the view is %q", panel.View)
	}
	// The square has 200 × 200 pixels, and a margin of 6.
	want := (50.5 + 10*150.5) / 200
	if got := panel.Field.Values[156][56]; math.Abs(got-want) > 1e-9 {
		t.Errorf("the picture has %v, not %v", got, want)
	}
	if light := panel.Field.Light[156][56]; math.Abs(light-1) > 1e-9 {
		t.Errorf("the front is dimmed to %v", light)
	}
	if Animation(path, Plane{"z", 0.4}).fault() == nil {
		t.Error("a surface is sliced")
	}
}

func TestAClosedCurveIsDrawnAgainstItsArcLength(t *testing.T) {
	path := pathOn(polygon(5), func(p []float64, _ float64) float64 { return p[1] })
	panel := firstPanel(t, Animation(path))
	curve := panel.Curves[0]
	if !floats.EqualApprox(curve.X, []float64{0, 1, 2, 3, 4, 5}, 1e-12) {
		t.Fatalf("the arc lengths are %v", curve.X)
	}
	height := func(arc float64) float64 {
		return math.Sin(0.4*math.Pi*arc) / 2 / math.Sin(math.Pi/5)
	}
	for i, arc := range curve.X {
		if math.Abs(curve.Y[i]-height(arc)) > 1e-12 {
			t.Errorf("u is drawn as %v at %v", curve.Y[i], arc)
		}
	}
	heat := firstPanel(t, HeatMap(path))
	if got := heat.Field.Values[9][51]; math.Abs(got-height(1)) > 1e-12 {
		t.Errorf("the heat map has %v at the second corner", got)
	}
	surface := firstPanel(t, Surface(path))
	for _, label := range []string{panel.X.Label, heat.X.Label, surface.X.Label} {
		if label != "arc length from (0.8507, 0)" {
			t.Errorf("the axis is called %q", label)
		}
	}
}

func TestTheMeansBandFollowsACurveAndASurfaceHasTwoPanels(t *testing.T) {
	momentsOn := func(g swave.Geometry) Figure {
		u := pathOn(g, func(p []float64, _ float64) float64 { return 2 + p[1] }).U[0]
		fields := &swave.Fields{Geometry: g, U: []swave.Moments{{Mean: u, Variance: u, Margin: u}}}
		return MeanAndVariance(&swave.Energy{Time: []float64{0}, Fields: fields})
	}
	mean := firstPanel(t, momentsOn(polygon(5))).Curves[0]
	if len(mean.High) != 6 || mean.High[1] != 2*mean.Y[1] {
		t.Errorf("the band of %v reaches up to %v", mean.Y, mean.High)
	}
	f := momentsOn(sphere(2))
	if got := f.describe(); got != "Figure: mean; variance" {
		t.Errorf("on a sphere: %s", got)
	}
	mustRender(t, f)
}

func TestPiecesOfACurveAreNotJoined(t *testing.T) {
	g := swave.Geometry{
		Points: [][]float64{{3, 4, 0}, {0, 0, 0}, {3, 4, 2}, {9, 0, 0}, {9, 1, 0}},
		Cells:  [][]int{{0, 2}, {3, 4}, {1, 0}},
	}
	curves := firstPanel(t, Values("u", g, []float64{10, 11, 12, 13, 14})).Curves
	if len(curves) != 2 ||
		!slices.Equal(slices.Concat(curves[0].X, curves[1].X), []float64{0, 5, 7, 7, 8}) ||
		!slices.Equal(slices.Concat(curves[0].Y, curves[1].Y), []float64{11, 10, 12, 13, 14}) {
		t.Errorf("the curves are %v", curves)
	}
}
