package show

import (
	"errors"
	"slices"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/vtu"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Plane is a slice through a mesh in three dimensions, such as Plane{Axis: "z", At: 0.5}. It holds
// the points whose coordinate Axis, which is "x", "y" or "z", equals At. It may lie in a face of
// the box round the mesh, but not outside.
type Plane struct {
	Axis string
	At   float64
}

// Animation draws u of a path with a slider over the recorded times, of which it takes at most 65
// on an interval and 25 elsewhere, evenly chosen. A frame is a curve on an interval, and a picture
// in colour in two dimensions. In three it has a picture for each plane, by default the middle one
// across z. All frames and planes share their axes and colours. If u is over twice as large in
// the first quarter of the pictures as later, as a spreading pulse is, the colours span the later
// values, and a remark above a picture says when it goes beyond them.
//
// A curve in the plane or in space is drawn against its arc length. A surface in space is drawn as
// a body without axes, from a direction that the panel names, and from the opposite one too if
// parts hide others. Its colours are those of the bar where it faces you, and up to 30 % darker
// where it turns away; a dark line marks where one part passes behind another.
//
// The figure is faulty if path is nil, if a plane misses the mesh, or if planes are given for a
// mesh that is no volume.
func Animation(path *swave.Path, planes ...Plane) Figure {
	if path == nil {
		return Figure{err: errNoResult}
	}
	u := func(n int) Curve { return Curve{Y: path.U[n]} }
	return animate(path.About(), path.Geometry, path.Time, planes, "u", u)
}

// MeanAndVariance draws the mean and the variance of u over the samples side by side, each as
// [Animation] draws a path, on one slider. On an interval the mean has its 95 % band. It reads
// e.Fields, which [swave.EnergyTrace] fills when the setting Fields is true.
//
// The figure is faulty if e has no fields, or for the planes that Animation refuses.
func MeanAndVariance(e *swave.Energy, planes ...Plane) Figure {
	if e == nil || e.Fields == nil {
		return Figure{err: errNoFields}
	}
	u := e.Fields.U
	mean := func(n int) Curve { return Band("", nil, u[n].Mean, u[n].Margin) }
	variance := func(n int) Curve { return Curve{Y: u[n].Variance} }
	return Grid(2,
		animate(e.About(), e.Fields.Geometry, e.Time, planes, "mean u", mean).Titled("mean"),
		animate(e.About(), e.Fields.Geometry, e.Time, planes, "var u", variance).Titled("variance"),
	).Titled(e.Study.Problem.Title)
}

var (
	errNoFields = errors.New("the result has no fields; run EnergyTrace with Fields: true")
	errNoSlices = errors.New("only a volume in three dimensions has slices; leave out the planes")
)

// SaveVTU writes the fields of a result for ParaView. The path must be NAME.pvd; that file lists
// NAME-0000.vtu and so on beside it, one for each recorded time. A *swave.Path gives u and v at the
// nodes. A *swave.Energy with the setting Fields gives their means, variances and 95 % margins.
// Every file names the parameters in a comment, and a VTU file has them as field data too.
//
// It returns an error for any other result or ending, and if a file cannot be written.
func SaveVTU(result swave.Result, path string) error {
	if isNil(result) {
		return errNoResult
	}
	write := func(path string) error { return vtu.Save(result, path) }
	return save(path, result.About().Incomplete, write)
}

// The most positions that a slider over time has.
const (
	maxCurveFrames   = 65
	maxPictureFrames = 25
)

// animate puts evenly chosen times on a slider. valuesAt gives the values at the nodes for the
// n-th time, as a curve without its X.
func animate(
	about *swave.Record, g swave.Geometry, times []float64, planes []Plane,
	label string, valuesAt func(n int) Curve,
) Figure {
	grid, err := mesh.FromLists(g.Points, g.Cells)
	if err != nil || len(times) == 0 {
		return Figure{figure: Lines("x", label).from(about).figure, err: err}
	}
	paint := painterFor(g, grid, planes)
	limit := maxCurveFrames
	if grid.Dim > 1 {
		limit = maxPictureFrames
	}
	chosen := make([]float64, min(limit, len(times)))
	for i := range chosen {
		chosen[i] = times[i*(len(times)-1)/max(1, len(chosen)-1)]
	}
	frames := Sweep("t", chosen, func(t float64) Figure {
		return paint(label, valuesAt(slices.Index(times, t)))
	})
	if title := about.Study.Problem.Title; title != "" {
		frames = frames.Titled(title)
	}
	if grid.Dim > 1 {
		frames.figure.ShareColours()
		frames = frames.Frame(len(chosen) / 2)
	}
	return frames.from(about)
}
