package figure

import (
	"image"
	"image/color"
)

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

// prepareSketch keeps the panel's own ranges, since its picture spans them.
func (p *Panel) prepareSketch() {
	p.X.moveOrigin()
	p.Y.moveOrigin()
}

// Dimmed returns a colour in that much light, from 0 to 1.
func Dimmed(c color.NRGBA, light float64) color.NRGBA {
	dim := func(part uint8) uint8 { return uint8(float64(part)*light + 0.5) }
	return color.NRGBA{dim(c.R), dim(c.G), dim(c.B), c.A}
}
