package static

import (
	"image"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

var (
	axisLine = draw.LineStyle{Color: color.Gray{0x60}, Width: pixel}
	gridLine = draw.LineStyle{Color: color.Gray{0xe4}, Width: pixel}
)

func drawPanel(c draw.Canvas, panel figure.Panel) {
	for _, line := range []struct {
		text string
		size vg.Length
	}{{panel.Title, 12}, {panel.Remark, 10}} {
		if style := textStyle(line.size, text.XCenter, text.YTop); line.text != "" {
			c.FillText(style, vg.Point{X: c.Center().X, Y: c.Max.Y}, fitted(style, line.text, c.Size().X))
			c.Max.Y -= (line.size + 7) * pixel
		}
	}
	switch {
	case panel.Field == nil:
		p := newPlot(c, panel.X, panel.Y)
		p.Add(&plotter.Grid{Vertical: gridLine, Horizontal: gridLine}, curves(panel.Curves))
		p.Draw(c)
	case panel.Field.Surface:
		drawSurface(c, panel)
	default:
		drawField(c, panel)
	}
}

func newPlot(c draw.Canvas, x, y figure.Axis) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	setAxis(&p.X, x, c.Size().X, 60*pixel)
	setAxis(&p.Y, y, c.Size().Y, 42*pixel)
	thinLabels(&p.X, p.DataCanvas(c).Size().X)
	return p
}

func setAxis(axis *plot.Axis, from figure.Axis, length, perTick vg.Length) {
	axis.Min, axis.Max, axis.Padding = from.Min, from.Max, 0
	axis.LineStyle, axis.Tick.LineStyle, axis.Tick.Length = axisLine, axisLine, 4*pixel
	axis.Label.TextStyle = textStyle(12, axis.Label.TextStyle.XAlign, axis.Label.TextStyle.YAlign)
	style, origin := axis.Label.TextStyle, from.OriginText()
	axis.Label.Text = fitted(style, from.Label, length-style.Width(origin)) + origin
	axis.Label.Padding = 3 * pixel
	axis.Tick.Label = textStyle(11, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign)
	var ticks plot.ConstantTicks
	for _, tick := range from.Ticks(max(4, int(length/perTick))) {
		ticks = append(ticks, plot.Tick{Value: tick.At, Label: tick.Label})
	}
	axis.Tick.Marker = ticks
}

// thinLabels drops every other label of a horizontal axis where long ones would run together.
func thinLabels(axis *plot.Axis, length vg.Length) {
	ticks, crowded := axis.Tick.Marker.Ticks(axis.Min, axis.Max), false
	for i := 1; i < len(ticks); i++ {
		room := length * vg.Length((ticks[i].Value-ticks[i-1].Value)/(axis.Max-axis.Min))
		needed := axis.Tick.Label.Width(ticks[i].Label+ticks[i-1].Label)/2 + 2*pixel
		crowded = crowded || needed > room
	}
	for i := 1; crowded && len(ticks) > 2 && i < len(ticks); i += 2 {
		ticks[i].Label = ""
	}
	axis.Tick.Marker = plot.ConstantTicks(ticks)
}

func drawField(c draw.Canvas, panel figure.Panel) {
	x, y, field := panel.X, panel.Y, panel.Field
	style, barWidth := textStyle(11, text.XLeft, text.YCenter), 66*pixel
	for _, tick := range field.Z.Ticks(5) {
		// A label that is cut off could lose digits of its exponent.
		barWidth = max(barWidth, 18*pixel+style.Width(tick.Label))
	}
	c.Max.X -= barWidth
	p := newPlot(c, x, y)
	if field.ToScale {
		room := p.DataCanvas(c).Size()
		unit := min(room.X/vg.Length(x.Max-x.Min), room.Y/vg.Length(y.Max-y.Min))
		spare := room.Sub(vg.Point{X: unit * vg.Length(x.Max-x.Min), Y: unit * vg.Length(y.Max-y.Min)}).Scale(0.5)
		c = draw.Crop(c, spare.X, -spare.X, spare.Y, -spare.Y)
		p = newPlot(c, x, y)
	}
	data := p.DataCanvas(c)
	drawImage(data, field.Image())
	p.Draw(c)

	bar := data
	bar.Min.X, bar.Max.X = data.Max.X+10*pixel, data.Max.X+22*pixel
	scale := image.NewPaletted(image.Rect(0, 0, 1, figure.Levels), field.Colours())
	for level := range scale.Pix {
		scale.Pix[level] = uint8(figure.Levels - 1 - level)
	}
	drawImage(bar, scale)
	for _, tick := range field.Z.Ticks(5) {
		c.FillText(style, vg.Point{X: bar.Max.X + 3*pixel, Y: bar.Y(field.Share(tick.At))}, tick.Label)
	}
	style.YAlign = text.YTop
	c.FillText(style, vg.Point{X: bar.Min.X, Y: bar.Min.Y - 8*pixel}, fitted(style, field.Z.Label, barWidth))
}

// drawImage first gives a picture the shape of its place, because an SVG viewer would not stretch it.
func drawImage(c draw.Canvas, picture *image.Paletted) {
	from, to := picture.Rect.Size(), c.Size().Scale(2/pixel)
	width, height := max(1, int(to.X+0.5)), max(1, int(to.Y+0.5))
	shaped := image.NewNRGBA(image.Rect(0, 0, width, height))
	for j := range height {
		for i := range width {
			shaped.SetNRGBA(i, j, picture.At(i*from.X/width, j*from.Y/height).(color.NRGBA))
		}
	}
	c.DrawImage(c.Rectangle, shaped)
}
