package static

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

var (
	axisLine = draw.LineStyle{Color: color.Gray{0x60}, Width: pixel}
	gridLine = draw.LineStyle{Color: color.Gray{0xe4}, Width: pixel}
)

func drawPanel(c draw.Canvas, panel figure.Panel) {
	heading := func(line string, size vg.Length) {
		if line == "" {
			return
		}
		style := textStyle(size, text.XCenter, text.YTop)
		c.FillText(style, vg.Point{X: c.Center().X, Y: c.Max.Y}, fitted(style, line, c.Size().X))
		c.Max.Y -= (size + 7) * pixel
	}
	heading(panel.Title, 12)
	heading(panel.View, 10)
	heading(panel.Remark, 10)
	switch {
	case panel.Sketch != nil:
		drawSketch(c, panel)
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
	axis.Min = from.Min
	axis.Max = from.Max
	axis.Padding = 0
	if from.Hidden {
		axis.Width = 0
		axis.Tick.Length = 0
		axis.Tick.Marker = plot.ConstantTicks{}
		return
	}
	axis.LineStyle = axisLine

	style := textStyle(12, axis.Label.TextStyle.XAlign, axis.Label.TextStyle.YAlign)
	origin := from.OriginText()
	axis.Label.TextStyle = style
	axis.Label.Text = fitted(style, from.Label, length-style.Width(origin)) + origin
	axis.Label.Padding = 3 * pixel

	axis.Tick.LineStyle = axisLine
	axis.Tick.Length = 4 * pixel
	axis.Tick.Label = textStyle(11, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign)
	ticks := from.Ticks(max(4, int(length/perTick)))
	convert := func(t figure.Tick) plot.Tick { return plot.Tick{Value: t.At, Label: t.Label} }
	axis.Tick.Marker = plot.ConstantTicks(lists.Map(ticks, convert))
}

// thinLabels drops every other label of a horizontal axis where long ones would run together.
func thinLabels(axis *plot.Axis, length vg.Length) {
	ticks := axis.Tick.Marker.(plot.ConstantTicks)
	crowded := false
	for i := 1; i < len(ticks); i++ {
		room := length * vg.Length((ticks[i].Value-ticks[i-1].Value)/(axis.Max-axis.Min))
		needed := axis.Tick.Label.Width(ticks[i].Label+ticks[i-1].Label)/2 + 2*pixel
		crowded = crowded || needed > room
	}
	for i := 1; crowded && len(ticks) > 2 && i < len(ticks); i += 2 {
		ticks[i].Label = ""
	}
}
