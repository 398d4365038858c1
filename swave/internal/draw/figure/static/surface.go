package static

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

func drawSurface(c draw.Canvas, panel figure.Panel) {
	sin, cos := math.Sincos(figure.Azimuth)
	unit := min(c.Size().X/1.85, c.Size().Y/1.5)
	project := func(p figure.Place) vg.Point {
		x, y, z := p[0]-0.5, p[1]-0.5, 0.75*(p[2]-0.42)
		across, depth := x*cos-y*sin, x*sin+y*cos
		return c.Center().Add(vg.Point{X: vg.Length(across), Y: vg.Length(z*math.Cos(figure.Elevation) + depth*math.Sin(figure.Elevation))}.Scale(unit))
	}
	lines, labels := panel.Scaffold()
	for _, line := range lines {
		c.StrokeLines(draw.LineStyle{Color: color.Gray{0xa8}, Width: pixel}, []vg.Point{project(line[0]), project(line[1])})
	}
	field := panel.Field
	rows, columns := len(field.Values)-1, len(field.Values[0])-1
	// From this azimuth the far corner has the lowest x and the highest y.
	for j := rows - 1; j >= 0; j-- {
		for i := range columns {
			var corners []vg.Point
			mean := 0.0
			for _, step := range [][2]int{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}} {
				height := field.Share(field.Values[j+step[1]][i+step[0]])
				corners = append(corners, project(figure.Place{float64(i+step[0]) / float64(columns), float64(j+step[1]) / float64(rows), height}))
				if len(corners) <= 4 {
					mean += height / 4
				}
			}
			if math.Abs(mean) <= 2 {
				fill := field.Colours()[figure.Level(mean)].(color.NRGBA)
				c.FillPolygon(fill, corners)
				c.StrokeLines(draw.LineStyle{Color: color.NRGBA{fill.R / 5 * 4, fill.G / 5 * 4, fill.B / 5 * 4, 0xff}, Width: pixel / 2}, corners)
			}
		}
	}
	style := textStyle(11, text.XCenter, text.YCenter)
	for _, label := range labels {
		c.FillText(style, project(label.At), fitted(style, label.Text, unit))
	}
}
