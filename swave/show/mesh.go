package show

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/view"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Mesh draws a problem's mesh to scale, with its fixed, free and periodic boundary in a colour
// each, to check that they are what you meant. The legend counts the facets of each kind. Cells
// that are too small to tell apart are drawn without their edges. A mesh in space is seen as
// [Animation] sees a surface; of a volume only the outside shows, and no cavity.
//
// It needs neither T nor σ. [swave.Outline] returns the numbers, and the figure is faulty for
// what that refuses.
func Mesh(problem swave.Problem) Figure {
	outline, err := swave.Outline(problem)
	if err != nil {
		return Figure{err: err}
	}
	f := sketch(outline).withParameters(parametersOf(problem))
	if problem.Title != "" {
		f = f.Titled(problem.Title)
	}
	return f
}

// boundaryPart is the facets with one condition.
type boundaryPart struct {
	name   string
	colour color.NRGBA
	facets [][]int
}

func partsOf(o swave.MeshOutline) []boundaryPart {
	colour := func(index int) color.NRGBA { return figure.Curve{Index: index}.Colour() }
	parts := []boundaryPart{
		{"free", colour(4), o.Free},
		{"periodic", colour(2), o.Periodic},
		// The fixed part is often the smallest, so it lies on top.
		{"fixed", colour(0), o.Fixed},
	}
	return slices.DeleteFunc(parts, func(p boundaryPart) bool { return len(p.facets) == 0 })
}

var (
	cellColour = color.NRGBA{0xec, 0xec, 0xec, 0xff}
	lineColour = color.NRGBA{0x60, 0x60, 0x60, 0xff}
)

func sketch(o swave.MeshOutline) Figure {
	g := o.Geometry
	dim := len(g.Cells[0]) - 1
	points := pointsOf(g)
	parts := partsOf(o)
	cells := g.Cells
	colours := slices.Repeat([]color.NRGBA{cellColour}, len(cells))
	if dim == 3 { // only the triangles round a volume show
		cells, colours = nil, nil
		for _, part := range parts {
			cells = append(cells, part.facets...)
			same := slices.Repeat([]color.NRGBA{part.colour}, len(part.facets))
			colours = append(colours, same...)
		}
	}
	v, panel := lookAt(points, cells, len(g.Points[0]))
	panel.Title = fmt.Sprintf("mesh of %s and %s",
		counted(len(g.Cells), "cell"), counted(len(g.Points), "node"))
	if len(parts) == 0 {
		panel.Remark = "no boundary"
	}
	panel.Sketch = &figure.Sketch{Picture: paint(v, colours)}
	if dim == 1 {
		panel.Sketch.Strokes = lineStrokes(v, points, cells)
	}
	for _, part := range parts {
		facet := [...]string{1: "end", "edge", "triangle"}[dim]
		name := fmt.Sprintf("%s (%s)", part.name, counted(len(part.facets), facet))
		strokes := figure.Strokes{Name: name, Colour: part.colour, Width: 3}
		if dim < 3 {
			strokes.Lines = trace(v, points, part.facets)
		}
		panel.Sketch.Strokes = append(panel.Sketch.Strokes, strokes)
	}
	return single(panel)
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// lookAt returns the view for points with that many coordinates, and a panel that spans it.
func lookAt(points []mesh.Point, cells [][]int, axes int) (*view.View, figure.Panel) {
	const longSidePixels = 720
	if axes == 3 {
		v := view.InSpace(points, cells, longSidePixels)
		return v, panelWithoutAxes(v)
	}
	v := view.Plan(points, cells, longSidePixels)
	panel := panelWithoutAxes(v)
	panel.X.Label = "x"
	panel.X.Hidden = false
	if axes == 2 {
		panel.Y.Label = "y"
		panel.Y.Hidden = false
	}
	return v, panel
}

// paint colours the triangles. Their edges fade as they get too small to tell apart.
func paint(v *view.View, colours []color.NRGBA) *image.NRGBA {
	const edgePixels, smallestSpan, clearSpan = 1.4, 6, 24
	picture := image.NewNRGBA(image.Rect(0, 0, len(v.Pixels[0]), len(v.Pixels)))
	for j, row := range v.Pixels {
		for i, pixel := range row {
			if pixel.Covers {
				onEdge := max(0, 1-pixel.ToEdge/edgePixels)
				strength := max(0, min((pixel.Span-smallestSpan)/(clearSpan-smallestSpan), 1))
				light := pixel.Light * (1 - 0.6*strength*onEdge)
				colour := figure.Dimmed(colours[pixel.Triangle], light)
				picture.SetNRGBA(i, len(v.Pixels)-1-j, colour)
			}
		}
	}
	return picture
}

// lineStrokes draws the cells of a line, and its nodes if they are few enough to tell apart.
func lineStrokes(v *view.View, points []mesh.Point, cells [][]int) []figure.Strokes {
	const mostNodes = 130
	lines := trace(v, points, cells)
	if len(points) <= mostNodes {
		for _, point := range points {
			lines = append(lines, v.Trace(point, point)...)
		}
	}
	return []figure.Strokes{{Colour: lineColour, Width: 1, Lines: lines}}
}

// trace projects ends or edges. It joins those in a row that are shorter than a pixel.
func trace(v *view.View, points []mesh.Point, facets [][]int) (lines [][2][2]float64) {
	for _, nodes := range facets {
		for _, line := range v.Trace(points[nodes[0]], points[nodes[len(nodes)-1]]) {
			last := len(lines) - 1
			continues := last >= 0 && lines[last][1] == line[0]
			if continues && distance(lines[last][0], line[1]) < v.Pitch {
				lines[last][1] = line[1]
			} else {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

func distance(a, b [2]float64) float64 { return math.Hypot(a[0]-b[0], a[1]-b[1]) }
