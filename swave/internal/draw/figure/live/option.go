package live

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image/color"
	"image/png"
	"math"
	"strconv"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/go-echarts/go-echarts/v2/types"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/figure/static"
)

var markers = []string{"circle", "rect", "triangle", "emptyCircle", "emptyRect", "emptyTriangle"}

// lineTypes has no entry for a solid line, which is the default of ECharts.
var lineTypes = map[figure.Style]string{figure.Dashed: "dashed", figure.Guide: "dotted"}

func encodePanel(panel figure.Panel, width, height float64) (map[string]json.RawMessage, error) {
	option, err := optionOf(panel, width, height)
	if err != nil {
		return nil, err
	}
	keys := map[string]json.RawMessage{}
	for key, value := range option {
		if keys[key], err = json.Marshal(value); err != nil {
			return nil, err
		}
	}
	return keys, nil
}

func optionOf(panel figure.Panel, width, height float64) (option map[string]any, err error) {
	if panel.Sketch != nil {
		return sketchOption(panel, width, height)
	}
	option = chartOption(panel)
	if panel.Field != nil {
		option["field"], option["values"], err = fieldOf(panel)
	}
	return option, err
}

// sketchOption shows the static picture of a sketch, as a mark in the middle of an empty chart.
func sketchOption(panel figure.Panel, width, height float64) (map[string]any, error) {
	width *= 0.8 // a mark does not shrink with the window
	png, err := static.PreviewPanel(panel, width, height)
	hidden := figure.Axis{Max: 1, Hidden: true}
	option := chartOption(figure.Panel{X: hidden, Y: hidden})
	option["series"] = []any{map[string]any{
		"type":      "line",
		"data":      []any{},
		"lineStyle": map[string]any{},
		"markPoint": map[string]any{
			"silent":     true,
			"symbol":     "image://" + dataURL(png),
			"symbolSize": []float64{width, height},
			"data":       []any{map[string]any{"x": "50%", "y": "50%"}},
		},
	}}
	return option, err
}

// shown leaves out the key for an axis that shows, which is the default of ECharts.
func shown(axis figure.Axis) types.Bool {
	if axis.Hidden {
		return opts.Bool(false)
	}
	return nil
}

func chartOption(panel figure.Panel) map[string]any {
	chart := charts.NewLine()
	x := placer(panel.X)
	y := placer(panel.Y)
	title := opts.Title{Title: panel.Title, Subtitle: panel.Remark, Left: "center"}
	if panel.View != "" {
		title.Subtitle = strings.TrimSpace(panel.View + "\n" + panel.Remark)
	}
	chart.SetGlobalOptions(
		charts.WithTitleOpts(title),
		charts.WithXAxisOpts(opts.XAxis{
			Type: "value", Name: panel.X.Label + panel.X.OriginText(),
			Min: x(panel.X.Min), Max: x(panel.X.Max), Show: shown(panel.X),
		}),
		charts.WithYAxisOpts(opts.YAxis{
			Type: "value", Name: panel.Y.Label + panel.Y.OriginText(),
			Min: y(panel.Y.Min), Max: y(panel.Y.Max), Show: shown(panel.Y),
		}),
	)
	for _, curve := range panel.Curves {
		chart.MultiSeries = append(chart.MultiSeries, seriesOf(curve, x, y))
	}
	chart.Validate()
	option := chart.JSON()
	option["scales"] = []any{scaleOf(panel.X), scaleOf(panel.Y)}
	option["field"] = nil
	return option
}

// unitOf returns what 1 on a chart's axis stands for. ECharts rounds a zoomed range to at most
// 20 decimals, so it gets values of ordinary size.
func unitOf(axis figure.Axis) float64 {
	exponent := int(math.Floor(math.Log10(axis.Max - axis.Min)))
	if axis.Base != 0 || -6 <= exponent && exponent <= 6 {
		return 1
	}
	return math.Pow10(exponent)
}

// placer turns places on an axis into the chart's numbers.
func placer(axis figure.Axis) func(float64) any {
	unit := unitOf(axis)
	round := rounder(figure.Axis{Min: axis.Min / unit, Max: axis.Max / unit}, 5)
	return func(x float64) any { return round(x / unit) }
}

// rounder keeps that many digits of an axis's range. It turns a gap into null.
func rounder(axis figure.Axis, digits int) func(float64) any {
	last := int(math.Floor(math.Log10((axis.Max-axis.Min)*1.001))) - digits + 1
	return func(x float64) any {
		if !(math.Abs(x) <= 1e300) {
			return nil
		}
		if math.Abs(x) < math.Pow10(last)/2 {
			return 0
		}
		kept := max(0, int(math.Floor(math.Log10(math.Abs(x))))-last)
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', kept, 64), 64)
		return rounded
	}
}

func hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// seriesOf gives each point as x, y, and the ends of its interval if there is one.
func seriesOf(curve figure.Curve, x, y func(float64) any) charts.SingleSeries {
	data := make([][]any, len(curve.Y))
	for i := range data {
		data[i] = []any{x(curve.X[i]), y(curve.Y[i])}
		if curve.Low != nil {
			data[i] = append(data[i], y(curve.Low[i]), y(curve.High[i]))
		}
	}
	return charts.SingleSeries{
		Type:       "line",
		Name:       curve.Name,
		Data:       data,
		Color:      hex(curve.Colour()),
		Symbol:     markers[max(0, curve.Index)%len(markers)],
		ShowSymbol: opts.Bool(curve.Style == figure.Marked),
		LineStyle:  &opts.LineStyle{Type: lineTypes[curve.Style]},
	}
}

func scaleOf(axis figure.Axis) map[string]any {
	ticks := lists.Map(axis.Ticks(5), func(tick figure.Tick) any { return placer(axis)(tick.At) })
	return map[string]any{"base": axis.Base, "ticks": ticks, "unit": unitOf(axis)}
}

// fieldOf returns what stays the same from frame to frame, and the values: a picture, or a
// surface's heights from 0 to 1.
func fieldOf(panel figure.Panel) (about map[string]any, values any, err error) {
	field := panel.Field
	hexOf := func(c color.Color) string { return hex(c.(color.NRGBA)) }
	z := rounder(field.Z, 5)
	about = map[string]any{
		"label":   field.Z.Label,
		"min":     z(field.Z.Min),
		"max":     z(field.Z.Max),
		"colours": lists.Map(field.Colours(), hexOf),
		"toScale": field.ToScale,
	}
	if !field.Surface {
		var picture bytes.Buffer
		err = png.Encode(&picture, field.Image())
		return about, dataURL(picture.Bytes()), err
	}
	about["lines"], about["labels"] = panel.Scaffold()
	about["view"] = []float64{figure.Azimuth, figure.Elevation}
	round := rounder(figure.Axis{Max: 1}, 4)
	height := func(value float64) any { return round(field.Share(value)) }
	return about, lists.MapRows(field.Values, height), nil
}
