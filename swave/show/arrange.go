package show

import (
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// Limits on a figure.
const (
	maxPanels = 48
	maxFrames = 500
)

// Row puts the panels of the figures side by side, in their order. It is [Grid] with a column for
// each panel: it joins sliders in the same way, and is faulty in the same cases.
func Row(figures ...Figure) Figure { return Grid(maxPanels, figures...) }

// Grid arranges the panels of the figures in that many columns, row by row. Each panel keeps its
// own axes. The figures' sliders become one, with the labels of the first, and a figure without a
// slider looks the same at every position.
//
// The grid is faulty if one of the figures is, if it has no column or no figure, if two sliders
// differ in their number of positions, or if there are more than 48 panels.
func Grid(columns int, figures ...Figure) Figure {
	if columns < 1 || len(figures) == 0 {
		return faulty("a row or grid needs at least one column and one figure")
	}
	var grid Figure
	for _, f := range figures {
		if f.fault() != nil {
			return f
		}
		if len(f.figure.Frames) > len(grid.figure.Frames) {
			grid.figure.Frames = slices.Clone(f.figure.Frames)
			grid.figure.Shown = f.figure.Shown
		}
	}
	frames := grid.figure.Frames
	for i := range frames {
		frames[i].Panels = nil
		for _, f := range figures {
			positions := len(f.figure.Frames)
			if positions != 1 && positions != len(frames) {
				return faulty("sliders with %d and %d positions cannot be joined; "+
					"record as many times in each, or show them apart", positions, len(frames))
			}
			frames[i].Panels = append(frames[i].Panels, f.figure.Frames[i%positions].Panels...)
		}
	}
	count := len(frames[0].Panels)
	if count > maxPanels {
		return faulty("the figure has %d panels and the limit is %d; split it", count, maxPanels)
	}
	grid.figure.Columns = min(columns, count)
	return grid
}

// Sweep calls draw for each value of a parameter, at once and in order, and puts the figures on a
// slider with labels such as "name = 0.5". Each panel keeps the same axes at all positions, so
// that a change shows. A figure that has a slider itself gives the frame that it starts at.
//
// The sweep is faulty if it has no value or more than 500, if one of its figures is faulty, or if
// they differ in their number of panels or in which axes are logarithmic.
func Sweep(name string, values []float64, draw func(value float64) Figure) Figure {
	if len(values) == 0 || len(values) > maxFrames {
		return faulty("a sweep has %d values; give between 1 and %d", len(values), maxFrames)
	}
	var sweep Figure
	digits := digitsToTellApart(values, 6)
	for i, value := range values {
		f := draw(value)
		if f.fault() != nil {
			return f
		}
		if i == 0 {
			sweep.figure = figure.Figure{Title: f.figure.Title, Columns: f.figure.Columns}
		}
		panels := f.figure.Frames[f.figure.Shown].Panels
		frame := figure.Frame{Label: fmt.Sprintf("%s = %.*g", name, digits, value), Panels: panels}
		sweep.figure.Frames = append(sweep.figure.Frames, frame)
		if !slices.EqualFunc(panels, sweep.figure.Frames[0].Panels, haveSameScales) {
			return faulty("the figure for %s = %g has other panels or scales than the first; "+
				"draw the same kind for each value", name, value)
		}
	}
	return sweep
}

func haveSameScales(a, b figure.Panel) bool { return a.X.Base == b.X.Base && a.Y.Base == b.Y.Base }

// digitsToTellApart returns how many digits, no fewer than least, show each gap between values.
func digitsToTellApart(values []float64, least int) int {
	const most = 15 // more would show rounding
	sorted := slices.Sorted(slices.Values(values))
	digits := least
	for i := 1; i < len(sorted); i++ {
		gap := sorted[i] - sorted[i-1]
		size := math.Abs(sorted[i])
		for gap > 1e-15*size && digits < most && gap < size*math.Pow10(2-digits) {
			digits++
		}
	}
	return digits
}
