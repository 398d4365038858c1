package show

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/vtu"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Plane is a slice through a mesh in three dimensions, such as Plane{Axis: "z", At: 0.5}.
type Plane struct {
	Axis string
	At   float64
}

// Animation draws u with a slider over the recorded times, or over 65 of them on an interval and 25 elsewhere.
// In three dimensions it draws a panel for each plane, by default the middle one across z.
func Animation(path *swave.Path, planes ...Plane) Figure {
	if path == nil {
		return Figure{err: errNoResult}
	}
	return animate(path.About(), path.Geometry, path.Time, planes, "u", func(n int) Curve { return Curve{Y: path.U[n]} })
}

// MeanAndVariance animates the mean and the variance of u, from an EnergyTrace with the setting Fields.
func MeanAndVariance(e *swave.Energy, planes ...Plane) Figure {
	if e == nil || e.Fields == nil {
		return Figure{err: errors.New("the result has no fields; run EnergyTrace with Fields: true")}
	}
	g, u := e.Fields.Geometry, e.Fields.U
	return Grid(2,
		animate(e.About(), g, e.Time, planes, "mean u", func(n int) Curve { return Band("", nil, u[n].Mean, u[n].Margin) }).Titled("mean"),
		animate(e.About(), g, e.Time, planes, "var u", func(n int) Curve { return Curve{Y: u[n].Variance} }).Titled("variance"),
	).Titled(e.Study.Problem.Title)
}

// Probes draws the mean of u at each probe, with its 95 % band.
func Probes(e *swave.Energy) Figure {
	if e == nil || len(e.Probes) == 0 {
		return Figure{err: errors.New("the result has no probes; run EnergyTrace with a setting such as Probes: [][]float64{{0.5, 0.5}}")}
	}
	panel := Lines("t", "u")
	for _, probe := range e.Probes {
		panel = panel.With(Band("at ("+strings.ReplaceAll(strings.Trim(fmt.Sprint(probe.Point), "[]"), " ", ", ")+")", e.Time, probe.Mean, probe.Margin))
	}
	return panel.marked(e.About())
}

// SaveVTU writes a path, or an energy with fields, for ParaView: NAME.pvd, and a VTU file beside it for each time.
func SaveVTU(result swave.Result, path string) error { return vtu.Save(result, path) }

// animate puts evenly chosen times on a slider. values gives a curve over the nodes, without its X.
func animate(about *swave.Record, g swave.Geometry, times []float64, planes []Plane, label string, values func(n int) Curve) Figure {
	grid, err := mesh.FromLists(g.Points, g.Cells)
	if err != nil || len(times) == 0 {
		return Figure{figure: Lines("x", label).marked(about).figure, err: err}
	}
	if low, high := grid.Bounds(); len(planes) == 0 {
		planes = []Plane{{"z", (low[2] + high[2]) / 2}}
	} else if grid.Dim < 3 {
		return Figure{err: errors.New("only a mesh in three dimensions has slices; leave out the planes")}
	}
	count, rasters := min(65, len(times)), make([]*raster, len(planes))
	for i := 0; i < len(planes) && grid.Dim > 1; i++ {
		if rasters[i], err = newRaster(grid, planes[i]); err != nil {
			return Figure{err: err}
		}
		count = min(count, 25)
	}
	chosen := make([]float64, count)
	for i := range chosen {
		chosen[i] = times[i*(len(times)-1)/max(1, count-1)]
	}
	frames := Sweep("t", chosen, func(t float64) Figure {
		curve := values(slices.Index(times, t))
		if grid.Dim == 1 {
			curve.X = abscissae(g)
			return Lines("x", label, curve)
		}
		var panels []Figure
		for _, r := range rasters {
			panels = append(panels, r.draw(label, curve.Y))
		}
		return Row(panels...)
	})
	if title := about.Study.Problem.Title; title != "" {
		frames = frames.Titled(title)
	}
	if grid.Dim > 1 {
		frames = frames.Frame(count / 2)
	}
	return frames.marked(about)
}

// raster tells how each pixel of a picture follows from the nodes. A pixel outside the mesh has no weights.
type raster struct {
	panel  figure.Panel
	blends [][]mesh.Blend
}

func newRaster(grid *mesh.Mesh, plane Plane) (*raster, error) {
	const pixels = 160
	normal := slices.Index([]string{"x", "y", "z"}, strings.ToLower(plane.Axis))
	low, high := grid.Bounds()
	if normal >= 0 {
		// A plane in a face may miss it by rounding, as 3e-9 misses 3 × 1e-9.
		nearest := max(low[normal], min(plane.At, high[normal]))
		slack := 1e-9*(high[normal]-low[normal]) + 1e-15*math.Abs(nearest)
		if math.Abs(plane.At-nearest) <= slack {
			plane.At = nearest
		}
	}
	if normal < 0 || !(plane.At >= low[normal] && plane.At <= high[normal]) {
		return nil, fmt.Errorf("the plane %s = %g misses the mesh; give the axis x, y or z, and a place between %v and %v", plane.Axis, plane.At, low, high)
	}
	axes, r := slices.Delete([]int{0, 1, 2}, normal, normal+1), &raster{}
	if grid.Dim == 3 {
		digits := digitsToTellApart([]float64{low[normal], high[normal]}, 4)
		r.panel.Title = fmt.Sprintf("%s = %.*g", plane.Axis, digits, plane.At)
	}
	var counts [2]int
	var pitch [2]float64
	size := high.Minus(low)
	for i, axis := range axes {
		*[]*figure.Axis{&r.panel.X, &r.panel.Y}[i] = figure.Axis{Label: "xyz"[axis : axis+1], Min: low[axis], Max: high[axis]}
		counts[i] = max(8, int(pixels*size[axis]/max(size[axes[0]], size[axes[1]])+0.5))
		pitch[i] = size[axis] / float64(counts[i])
	}
	for range counts[1] {
		r.blends = append(r.blends, make([]mesh.Blend, counts[0]))
	}
	for cell := range grid.Cells {
		from, to := mesh.BoundsOf(grid.CornerPoints(cell))
		if from[normal] > plane.At || to[normal] < plane.At {
			continue
		}
		pixel := func(i int, p mesh.Point) int { return min(int((p[axes[i]]-low[axes[i]])/pitch[i]), counts[i]-1) }
		for j := pixel(1, from); j <= pixel(1, to); j++ {
			for i := pixel(0, from); i <= pixel(0, to); i++ {
				var p mesh.Point
				p[normal], p[axes[0]], p[axes[1]] = plane.At, low[axes[0]]+(float64(i)+0.5)*pitch[0], low[axes[1]]+(float64(j)+0.5)*pitch[1]
				if blend, inside := grid.Blend(cell, p); inside {
					r.blends[j][i] = blend
				}
			}
		}
	}
	return r, nil
}

func (r *raster) draw(label string, values []float64) Figure {
	panel := r.panel
	aspect := (panel.X.Max - panel.X.Min) / (panel.Y.Max - panel.Y.Min)
	panel.Field = &figure.Field{Z: figure.Axis{Label: label}, ToScale: aspect > 0.2 && aspect < 10, Values: make([][]float64, len(r.blends))}
	for j, row := range r.blends {
		for _, blend := range row {
			value := math.NaN()
			if blend != (mesh.Blend{}) {
				value = blend.Of(values)
			}
			panel.Field.Values[j] = append(panel.Field.Values[j], value)
		}
	}
	return single(panel)
}
