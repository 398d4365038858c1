package static

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

var markers = []draw.GlyphDrawer{
	draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{},
	draw.RingGlyph{}, draw.SquareGlyph{}, draw.TriangleGlyph{},
}

func lineOf(c figure.Curve) draw.LineStyle {
	style := draw.LineStyle{Color: c.Colour(), Width: 1.6 * pixel}
	switch c.Style {
	case figure.Dashed:
		style.Dashes = []vg.Length{5 * pixel, 3 * pixel}
	case figure.Guide:
		style.Dashes = []vg.Length{2 * pixel, 2 * pixel}
	}
	return style
}

func markerOf(c figure.Curve) draw.GlyphStyle {
	shape := markers[max(0, c.Index)%len(markers)]
	return draw.GlyphStyle{Color: c.Colour(), Radius: 3 * pixel, Shape: shape}
}

// curves is a plot.Plotter.
type curves []figure.Curve

func (all curves) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	for _, curve := range all {
		for _, piece := range curve.Pieces() {
			points := func(values []float64) (points []vg.Point) {
				for i := piece[0]; i < piece[1] && values != nil; i++ {
					points = append(points, vg.Point{X: toX(curve.X[i]), Y: toY(values[i])})
				}
				return points
			}
			drawPiece(c, curve, points(curve.Y), points(curve.Low), points(curve.High))
		}
	}
}

func drawPiece(c draw.Canvas, curve figure.Curve, line, low, high []vg.Point) {
	if curve.Style == figure.Marked || len(line) == 1 {
		for i := range low {
			drawErrorBar(c, curve.Colour(), low[i], high[i])
		}
		for _, point := range line {
			c.DrawGlyphNoClip(markerOf(curve), point)
		}
	} else if low != nil {
		shade := curve.Colour()
		shade.A = 0x40
		slices.Reverse(high)
		c.FillPolygon(shade, append(low, high...))
	}
	c.StrokeLines(lineOf(curve), line)
	if curve.Style == figure.Guide {
		style := textStyle(10, text.XLeft, text.YTop)
		along := line[1].Sub(line[0])
		style.Rotation = math.Atan2(float64(along.Y), float64(along.X))
		c.FillText(style, line[0].Sub(vg.Point{Y: 2 * pixel}), curve.Name)
	}
}

func drawErrorBar(c draw.Canvas, colour color.Color, low, high vg.Point) {
	serif := vg.Point{X: 4 * pixel}
	c.StrokeLines(draw.LineStyle{Color: colour, Width: pixel},
		[]vg.Point{low, high},
		[]vg.Point{low.Sub(serif), low.Add(serif)},
		[]vg.Point{high.Sub(serif), high.Add(serif)},
	)
}
