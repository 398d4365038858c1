package static

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

var markers = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.SquareGlyph{}, draw.TriangleGlyph{}}

func lineOf(c figure.Curve) draw.LineStyle {
	style := draw.LineStyle{Color: c.Colour(), Width: 1.6 * pixel}
	if c.Style == figure.Dashed || c.Style == figure.Guide {
		style.Dashes = []vg.Length{5 * pixel, 3 * pixel}
	}
	return style
}

func markerOf(c figure.Curve) draw.GlyphStyle {
	return draw.GlyphStyle{Color: c.Colour(), Radius: 3 * pixel, Shape: markers[c.Index%len(markers)]}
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
		bar, serif := draw.LineStyle{Color: curve.Colour(), Width: pixel}, vg.Point{X: 4 * pixel}
		for i := range low {
			c.StrokeLines(bar, []vg.Point{low[i], high[i]}, []vg.Point{low[i].Sub(serif), low[i].Add(serif)}, []vg.Point{high[i].Sub(serif), high[i].Add(serif)})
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
		if line[1].Y < line[0].Y {
			style.XAlign = text.XRight
		}
		c.FillText(style, line[0].Add(line[1]).Scale(0.5).Sub(vg.Point{Y: 2 * pixel}), curve.Name)
	}
}

const (
	legendRowHeight = 17 * pixel
	legendSample    = 22 * pixel
	legendGap       = 14 * pixel
)

type legendEntry struct {
	curve figure.Curve
	width vg.Length
}

func legendStyle() text.Style { return textStyle(11, text.XLeft, text.YCenter) }

// legendRows flows the entries into rows, which go below the panel and so never hide a curve.
func legendRows(panel figure.Panel, width vg.Length) (rows [][]legendEntry) {
	used := width
	for _, curve := range panel.Curves {
		if !curve.InLegend() {
			continue
		}
		curve.Name = fitted(legendStyle(), curve.Name, width-legendSample-2*legendGap)
		entry := legendEntry{curve, legendSample + legendStyle().Width(curve.Name) + legendGap}
		if used += entry.width; used > width {
			rows, used = append(rows, nil), entry.width
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], entry)
	}
	return rows
}

func drawLegend(c draw.Canvas, panel figure.Panel) {
	for i, row := range legendRows(panel, c.Size().X) {
		pen := vg.Point{X: c.Center().X + legendGap/2, Y: c.Min.Y - (vg.Length(i)+0.25)*legendRowHeight}
		for _, entry := range row {
			pen.X -= entry.width / 2
		}
		for _, entry := range row {
			c.StrokeLine2(lineOf(entry.curve), pen.X, pen.Y, pen.X+legendSample-4*pixel, pen.Y)
			if entry.curve.Style == figure.Marked {
				c.DrawGlyphNoClip(markerOf(entry.curve), pen.Add(vg.Point{X: legendSample/2 - 2*pixel}))
			}
			c.FillText(legendStyle(), pen.Add(vg.Point{X: legendSample}), entry.curve.Name)
			pen.X += entry.width
		}
	}
}
