package figure

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"math"
	"sync"

	"gonum.org/v1/plot/palette"
	"gonum.org/v1/plot/palette/moreland"
)

// Field is values on an even grid that spans the panel's axes.
type Field struct {
	// Values has a row for each y, from the lowest. NaN is outside the domain.
	Values [][]float64
	// Light, if set, dims the colour of each value, so that a body shows its shape.
	Light [][]float64
	// Z is the axis of the values. Prepare sets its range.
	Z Axis
	// Surface draws heights, and not colours alone.
	Surface bool
	// ToScale gives x and y the same unit of length.
	ToScale bool
	// shared, if set, is the range that the colours span in place of that of the values.
	shared extent
}

func (f *Field) extent() (z extent) {
	for _, row := range f.Values {
		z.add(row...)
	}
	return z
}

// ShareColours gives one colour scale to all panels and frames, which must be fields of one
// quantity over time. A pulse that spreads loses most of its height at once, and would leave the
// later frames blank. So if the first quarter is over twice as high as the rest, the scale is that
// of the rest.
func (f Figure) ShareColours() {
	var all, later extent
	for i, frame := range f.Frames {
		for _, panel := range frame.Panels {
			z := panel.Field.extent()
			all.include(z)
			if i >= len(f.Frames)/4 {
				later.include(z)
			}
		}
	}
	if later.size() > 0 && all.size() > 2*later.size() {
		all = later
	}
	for _, frame := range f.Frames {
		for _, panel := range frame.Panels {
			panel.Field.shared = all
		}
	}
}

func prepareFields(panels []*Panel) {
	var z extent
	for _, panel := range panels {
		z.include(cmp.Or(panel.Field.shared, panel.Field.extent()))
	}
	if z.low < -1e-6*z.high || z.high == 0 {
		size := z.size()
		z.low = -size
		z.high = size
	} else {
		z.low = 0
	}
	for _, panel := range panels {
		field := *panel.Field
		field.Z.fit(z, 0)
		panel.Field = &field
		if size := field.extent().size(); size > z.size() && panel.Remark == "" {
			panel.Remark = fmt.Sprintf("values reach %.3g in size, beyond the colours", size)
		}
		panel.X.fit(extent{panel.X.Min, panel.X.Max, true}, 0)
		panel.Y.fit(extent{panel.Y.Min, panel.Y.Max, true}, 0)
		panel.moveOrigins()
	}
}

// Levels is the number of colours of a field.
const Levels = 127

// These maps change evenly in lightness, so they suit colour-blind readers. See Moreland,
// "Diverging color maps for scientific visualization" (2009).
var (
	divergingColours = sync.OnceValue(func() color.Palette {
		return levelsOf(moreland.SmoothBlueRed())
	})
	sequentialColours = sync.OnceValue(func() color.Palette {
		// This cannot fail, because each colour is lighter than the one before.
		colours, _ := moreland.NewLuminance([]color.Color{
			color.NRGBA{0x1b, 0x16, 0x4a, 0xff},
			color.NRGBA{0x1f, 0x6f, 0x96, 0xff},
			color.NRGBA{0x5c, 0xb8, 0x8a, 0xff},
			color.NRGBA{0xfb, 0xf0, 0x8c, 0xff},
		})
		return levelsOf(colours)
	})
)

func levelsOf(colours palette.ColorMap) color.Palette {
	colours.SetMax(1)
	levels := make(color.Palette, Levels)
	for level := range levels {
		colour, _ := colours.At((float64(level) + 0.5) / Levels) // cannot fail between 0 and 1
		levels[level] = color.NRGBAModel.Convert(colour)
	}
	return levels
}

// Colours runs from the lowest value to the highest. With negative values, zero is in the middle.
func (f *Field) Colours() color.Palette {
	if f.Z.Min < 0 {
		return divergingColours()
	}
	return sequentialColours()
}

// Share returns how far up its axis a value lies, from 0 to 1.
func (f *Field) Share(value float64) float64 { return (value - f.Z.Min) / (f.Z.Max - f.Z.Min) }

// Level returns the index of the colour of a share.
func Level(share float64) int { return max(0, min(int(math.Floor(share*Levels)), Levels-1)) }

// Image has a pixel for each value.
func (f *Field) Image() image.Image {
	colours := append(f.Colours()[:Levels:Levels], color.NRGBA{})
	picture := image.NewPaletted(image.Rect(0, 0, len(f.Values[0]), len(f.Values)), colours)
	for j, row := range f.Values {
		for i, value := range row {
			level := Levels
			if drawable(value) {
				level = Level(f.Share(value))
			}
			picture.SetColorIndex(i, len(f.Values)-1-j, uint8(level))
		}
	}
	if f.Light == nil {
		return picture
	}
	shaded := image.NewNRGBA(picture.Rect)
	for j, row := range f.Light {
		y := len(f.Light) - 1 - j
		for i, light := range row {
			shaded.SetNRGBA(i, y, Dimmed(picture.At(i, y).(color.NRGBA), light))
		}
	}
	return shaded
}

// Dimmed returns a colour in that much light, from 0 to 1.
func Dimmed(c color.NRGBA, light float64) color.NRGBA {
	dim := func(part uint8) uint8 { return uint8(float64(part)*light + 0.5) }
	return color.NRGBA{dim(c.R), dim(c.G), dim(c.B), c.A}
}
