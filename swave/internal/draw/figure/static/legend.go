package static

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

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
		used += entry.width
		if used > width {
			rows = append(rows, nil)
			used = entry.width
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], entry)
	}
	return rows
}

func drawLegend(c draw.Canvas, panel figure.Panel) {
	for i, row := range legendRows(panel, c.Size().X) {
		pen := vg.Point{
			X: c.Center().X + legendGap/2,
			Y: c.Min.Y - (vg.Length(i)+0.25)*legendRowHeight,
		}
		for _, entry := range row {
			pen.X -= entry.width / 2
		}
		for _, entry := range row {
			c.StrokeLine2(lineOf(entry.curve), pen.X, pen.Y, pen.X+legendSample-4*pixel, pen.Y)
			if entry.curve.Style == figure.Marked {
				middle := pen.Add(vg.Point{X: legendSample/2 - 2*pixel})
				c.DrawGlyphNoClip(markerOf(entry.curve), middle)
			}
			c.FillText(legendStyle(), pen.Add(vg.Point{X: legendSample}), entry.curve.Name)
			pen.X += entry.width
		}
	}
}
