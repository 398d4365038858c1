package static

import (
	"image"
	"image/color"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// mendedPDF makes gonum's PDF canvas draw what its other canvases do.
type mendedPDF struct{ vg.Canvas }

// SetColor keeps a translucent colour from being darkened by its opacity.
func (c mendedPDF) SetColor(colour color.Color) {
	if translucent, ok := colour.(color.NRGBA); ok {
		colour = color.RGBA(translucent)
	}
	c.Canvas.SetColor(colour)
}

// DrawImage undoes the canvas's turning of pictures upside down.
func (c mendedPDF) DrawImage(place vg.Rectangle, picture image.Image) {
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{Y: place.Min.Y + place.Max.Y})
	c.Scale(1, -1)
	c.Canvas.DrawImage(place, picture)
}

// FillString draws letters as shapes, because the canvas knows only those of Windows-1252.
func (c mendedPDF) FillString(face font.Face, pen vg.Point, text string) {
	units := face.Face.UnitsPerEm()
	size := fixed.I(int(units))
	scale := face.Font.Size / vg.Length(units) / 64
	var buffer sfnt.Buffer
	var path vg.Path
	for _, letter := range text {
		// A letter that the font lacks becomes its box, or nothing.
		glyph, _ := face.Face.GlyphIndex(&buffer, letter)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, size, nil)
		var last vg.Point
		for _, segment := range segments {
			at := func(i int) vg.Point {
				point := segment.Args[i]
				return pen.Add(vg.Point{X: vg.Length(point.X), Y: -vg.Length(point.Y)}.Scale(scale))
			}
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				last = at(0)
				path.Move(last)
			case sfnt.SegmentOpLineTo:
				last = at(0)
				path.Line(last)
			default:
				// TrueType has quadratic curves, and PDF cubic ones.
				pull := at(0).Scale(2.0 / 3)
				path.CubeTo(last.Scale(1.0/3).Add(pull), at(1).Scale(1.0/3).Add(pull), at(1))
				last = at(1)
			}
		}
		advance, _ := face.Face.GlyphAdvance(&buffer, glyph, size, 0)
		pen.X += scale * vg.Length(advance)
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}
