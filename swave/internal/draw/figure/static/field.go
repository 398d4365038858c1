package static

import (
	"image"
	"image/color"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// colourBarTicks is about how many values a colour bar names.
const colourBarTicks = 5

func drawField(c draw.Canvas, panel figure.Panel) {
	field := panel.Field
	barWidth := 66 * pixel
	for _, tick := range field.Z.Ticks(colourBarTicks) {
		// A label that is cut off could lose digits of its exponent.
		barWidth = max(barWidth, 18*pixel+keyStyle().Width(tick.Label))
	}
	c.Max.X -= barWidth
	if panel.X.Hidden {
		c.Min.Y += 22 * pixel // for the label of the colour bar
	}
	if field.ToScale {
		c = croppedToScale(c, panel.X, panel.Y)
	}
	p := newPlot(c, panel.X, panel.Y)
	data := p.DataCanvas(c)
	drawImage(data, field.Image())
	p.Draw(c)
	drawColourBar(data, field, barWidth)
}

// croppedToScale returns the middle of a canvas, in which x and y get the same unit of length.
func croppedToScale(c draw.Canvas, x, y figure.Axis) draw.Canvas {
	room := newPlot(c, x, y).DataCanvas(c).Size()
	span := vg.Point{X: vg.Length(x.Max - x.Min), Y: vg.Length(y.Max - y.Min)}
	unit := min(room.X/span.X, room.Y/span.Y)
	spare := room.Sub(span.Scale(unit)).Scale(0.5)
	return draw.Crop(c, spare.X, -spare.X, spare.Y, -spare.Y)
}

// drawColourBar draws to the right of a field's picture.
func drawColourBar(picture draw.Canvas, field *figure.Field, width vg.Length) {
	bar := picture
	bar.Min.X = picture.Max.X + 10*pixel
	bar.Max.X = picture.Max.X + 22*pixel
	scale := image.NewPaletted(image.Rect(0, 0, 1, figure.Levels), field.Colours())
	for level := range scale.Pix {
		scale.Pix[level] = uint8(figure.Levels - 1 - level)
	}
	drawImage(bar, scale)

	style := keyStyle()
	for _, tick := range field.Z.Ticks(colourBarTicks) {
		beside := vg.Point{X: bar.Max.X + 3*pixel, Y: bar.Y(field.Share(tick.At))}
		bar.FillText(style, beside, tick.Label)
	}
	style.YAlign = text.YTop
	below := vg.Point{X: bar.Min.X, Y: bar.Min.Y - 8*pixel}
	bar.FillText(style, below, fitted(style, field.Z.Label, width))
}

// drawImage first gives a picture the shape of its place, because SVG viewers would not stretch it.
func drawImage(c draw.Canvas, picture image.Image) {
	from := picture.Bounds().Size()
	to := c.Size().Scale(2 / pixel)
	width := max(1, int(to.X+0.5))
	height := max(1, int(to.Y+0.5))
	shaped := image.NewNRGBA(image.Rect(0, 0, width, height))
	for j := range height {
		for i := range width {
			shaped.SetNRGBA(i, j, picture.At(i*from.X/width, j*from.Y/height).(color.NRGBA))
		}
	}
	c.DrawImage(c.Rectangle, shaped)
}
