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
	name   string
	line   draw.LineStyle
	marker draw.GlyphStyle
	width  vg.Length
}

func legendEntries(panel figure.Panel) (entries []legendEntry) {
	if panel.Sketch != nil {
		for _, strokes := range panel.Sketch.Strokes {
			if strokes.Name != "" {
				entries = append(entries, legendEntry{name: strokes.Name, line: strokeOf(strokes)})
			}
		}
	}
	for _, curve := range panel.Curves {
		entry := legendEntry{name: curve.Name, line: lineOf(curve)}
		if curve.Style == figure.Marked {
			entry.marker = markerOf(curve)
		}
		if curve.Name != "" && curve.Style != figure.Guide {
			entries = append(entries, entry)
		}
	}
	return entries
}

// keyStyle is for the words beside a sample: in a legend, and on a colour bar.
func keyStyle() text.Style { return textStyle(11, text.XLeft, text.YCenter) }

// legendRows flows the entries into rows, which go below the panel and so never hide a curve.
func legendRows(panel figure.Panel, width vg.Length) (rows [][]legendEntry) {
	used := width
	for _, entry := range legendEntries(panel) {
		entry.name = fitted(keyStyle(), entry.name, width-legendSample-2*legendGap)
		entry.width = legendSample + keyStyle().Width(entry.name) + legendGap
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
			c.StrokeLine2(entry.line, pen.X, pen.Y, pen.X+legendSample-4*pixel, pen.Y)
			if entry.marker.Shape != nil {
				middle := pen.Add(vg.Point{X: legendSample/2 - 2*pixel})
				c.DrawGlyphNoClip(entry.marker, middle)
			}
			c.FillText(keyStyle(), pen.Add(vg.Point{X: legendSample}), entry.name)
			pen.X += entry.width
		}
	}
}
