// Package figure describes figures in a form that packages static and live both draw.
//
// A [Figure] has frames, a frame has panels, and a panel holds curves, a field or a sketch.
// [Figure.Prepare] decides all on which both drawings must agree: it takes logarithms, finds the
// ranges, thins long curves and places the reference slopes.
package figure

import (
	"image"
	"image/color"
	"slices"
)

// Figure is a grid of panels, for each position of a slider.
type Figure struct {
	Title   string
	Columns int
	// Frames has one frame if there is no slider. All have as many panels.
	Frames []Frame
	// Shown is the frame of the static picture, and where the slider starts.
	Shown int
}

// Edited returns a copy in which every panel is changed.
func (f Figure) Edited(change func(*Panel)) Figure {
	f.Frames = slices.Clone(f.Frames)
	for i, frame := range f.Frames {
		f.Frames[i].Panels = slices.Clone(frame.Panels)
		for p := range frame.Panels {
			change(&f.Frames[i].Panels[p])
		}
	}
	return f
}

// Frame is what a figure shows at one position of its slider.
type Frame struct {
	Label  string
	Panels []Panel
}

// Panel holds curves, a field, a surface or a sketch.
type Panel struct {
	Title string
	// Remark tells of values that could not be drawn.
	Remark string
	// Partial says why the values are not whole. Prepare puts it before the remark.
	Partial string
	// View says from where a body in space is seen.
	View string
	// Parameters are those of the result that is drawn, such as "c = 0.5".
	Parameters []string
	X, Y       Axis
	Curves     []Curve
	// Slopes asks for reference lines on logarithmic axes.
	Slopes []float64
	Field  *Field
	Sketch *Sketch
}

// Sketch is a drawing of a mesh, with the same unit of length across and up.
type Sketch struct {
	// Picture spans the panel's axes, below the strokes.
	Picture *image.NRGBA
	Strokes []Strokes
}

// Strokes are straight lines of one kind. One without length is a dot.
type Strokes struct {
	// Name, if set, gives an entry in the legend.
	Name   string
	Colour color.NRGBA
	// Width is in CSS pixels.
	Width float64
	Lines [][2][2]float64
}

type Style int

// The styles. Marked curves show their intervals as error bars, and others as bands.
const (
	Solid Style = iota
	Dashed
	Marked
	Guide // a reference line, named along its underside and not in the legend
)

// Curve is a series of points. After Prepare, a NaN in Y is a gap.
type Curve struct {
	Name string
	X, Y []float64
	// Low and High are nil or bound each Y.
	Low, High []float64
	Style     Style
	// Index chooses the colour and the marker. A guide that belongs to no curve has −1, and is
	// grey.
	Index int
	Claim Claim
}

// Claim is a slope that someone states for a curve. It is drawn as a guide beside that curve.
type Claim struct {
	By    string
	Slope float64
}

// curveColours are Okabe and Ito's, which colour-blind readers tell apart, and which show on black
// and on white.
var curveColours = []color.NRGBA{
	{0x00, 0x72, 0xb2, 0xff}, // blue
	{0xd5, 0x5e, 0x00, 0xff}, // vermilion
	{0x00, 0x9e, 0x73, 0xff}, // green
	{0xcc, 0x79, 0xa7, 0xff}, // purple
	{0xe6, 0x9f, 0x00, 0xff}, // orange
	{0x56, 0xb4, 0xe9, 0xff}, // sky blue
	grey,
}

var grey = color.NRGBA{0x80, 0x80, 0x80, 0xff}

func (c Curve) Colour() color.NRGBA {
	if c.Index < 0 {
		return grey
	}
	return curveColours[c.Index%len(curveColours)]
}

// Pieces returns the ranges of points between the gaps.
func (c Curve) Pieces() (pieces [][2]int) {
	start := 0
	for i := 0; i <= len(c.Y); i++ {
		if i == len(c.Y) || !drawable(c.Y[i]) {
			if i > start {
				pieces = append(pieces, [2]int{start, i})
			}
			start = i + 1
		}
	}
	return pieces
}

// Size returns the width and height of each panel in CSS pixels, without its legend.
func (f Figure) Size() (width, height float64) {
	switch f.Columns {
	case 1:
		return 620, 360
	case 2:
		return 470, 330
	}
	return 330, 300
}
