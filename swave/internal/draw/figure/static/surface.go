package static

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// project places a point of a surface's unit cube on the canvas, as seen in the first view.
func project(c draw.Canvas, p figure.Place) vg.Point {
	x := p[0] - 0.5
	y := p[1] - 0.5
	z := 0.75 * (p[2] - 0.42)
	sin, cos := math.Sincos(figure.Azimuth)
	across := x*cos - y*sin
	depth := x*sin + y*cos
	up := z*math.Cos(figure.Elevation) + depth*math.Sin(figure.Elevation)
	return c.Center().Add(vg.Point{X: vg.Length(across), Y: vg.Length(up)}.Scale(cubeEdge(c)))
}

func cubeEdge(c draw.Canvas) vg.Length { return min(c.Size().X/1.85, c.Size().Y/1.5) }

func drawSurface(c draw.Canvas, panel figure.Panel) {
	lines, labels := panel.Scaffold()
	scaffold := draw.LineStyle{Color: color.Gray{0xa8}, Width: pixel}
	for _, line := range lines {
		c.StrokeLines(scaffold, []vg.Point{project(c, line[0]), project(c, line[1])})
	}
	// The painter's algorithm. From this azimuth the far corner has the lowest x and the highest y.
	values := panel.Field.Values
	for j := len(values) - 2; j >= 0; j-- {
		for i := range len(values[0]) - 1 {
			drawTile(c, panel.Field, i, j)
		}
	}
	style := textStyle(11, text.XCenter, text.YCenter)
	for _, label := range labels {
		c.FillText(style, project(c, label.At), fitted(style, label.Text, cubeEdge(c)))
	}
}

// drawTile draws the piece of a surface between columns i and i+1, and rows j and j+1.
func drawTile(c draw.Canvas, field *figure.Field, i, j int) {
	rows := float64(len(field.Values) - 1)
	columns := float64(len(field.Values[0]) - 1)
	var outline []vg.Point
	meanHeight := 0.0
	for _, corner := range []image.Point{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}} {
		height := field.Share(field.Values[corner.Y][corner.X])
		place := figure.Place{float64(corner.X) / columns, float64(corner.Y) / rows, height}
		outline = append(outline, project(c, place))
		meanHeight += height / 4
	}
	if !(math.Abs(meanHeight) <= 2) {
		return // a corner cannot be drawn
	}
	outline = append(outline, outline[0])
	fill := field.Colours()[figure.Level(meanHeight)].(color.NRGBA)
	darker := color.NRGBA{fill.R / 5 * 4, fill.G / 5 * 4, fill.B / 5 * 4, 0xff}
	c.FillPolygon(fill, outline)
	c.StrokeLines(draw.LineStyle{Color: darker, Width: pixel / 2}, outline)
}
