package static

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

func drawSketch(c draw.Canvas, panel figure.Panel) {
	c = croppedToScale(c, panel.X, panel.Y)
	p := newPlot(c, panel.X, panel.Y)
	data := p.DataCanvas(c)
	data.DrawImage(data.Rectangle, panel.Sketch.Picture)
	p.Draw(c)
	toX, toY := p.Transforms(&data)
	point := func(at [2]float64) vg.Point {
		return vg.Point{X: toX(at[0] - panel.X.Origin), Y: toY(at[1] - panel.Y.Origin)}
	}
	for _, strokes := range panel.Sketch.Strokes {
		style := strokeOf(strokes)
		dot := draw.GlyphStyle{Color: style.Color, Radius: 2 * style.Width}
		dot.Shape = draw.CircleGlyph{}
		for _, line := range strokes.Lines {
			if line[0] == line[1] {
				data.DrawGlyphNoClip(dot, point(line[0]))
			} else {
				data.StrokeLines(style, []vg.Point{point(line[0]), point(line[1])})
			}
		}
	}
}

func strokeOf(s figure.Strokes) draw.LineStyle {
	return draw.LineStyle{Color: s.Colour, Width: vg.Length(s.Width) * pixel}
}
