package live

import (
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/figure/static"
)

// sketchOption shows the static picture of a sketch, as a mark in the middle of an empty chart.
func sketchOption(panel figure.Panel, width, height float64) (map[string]any, error) {
	width *= 0.8 // a mark does not shrink with the window
	png, err := static.PreviewPanel(panel, width, height)
	if err != nil {
		return nil, err
	}
	hidden := figure.Axis{Max: 1, Hidden: true}
	option, err := chartOption(figure.Panel{X: hidden, Y: hidden})
	if err != nil {
		return nil, err
	}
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
	return option, nil
}
