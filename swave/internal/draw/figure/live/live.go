// Package live turns figures into HTML in which ECharts charts replace a static picture.
// The HTML carries each frame as JSON, and chart.js draws it and works the slider.
package live

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

//go:embed chart.js
var script string

// frame holds a set of keys for each panel: its ECharts option, and the scales, field and values
// that the script turns into more.
type frame struct {
	Label  string                       `json:"label"`
	Panels []map[string]json.RawMessage `json:"panels"`
}

// HTML shows a PNG of that width until the charts of a prepared figure are drawn. Sliders need no
// kernel.
func HTML(f figure.Figure, png []byte, width int, description string) (string, error) {
	f = withCaptions(f)
	panelWidth, panelHeight := f.Size()
	frames, err := encodeFrames(f.Frames, panelWidth, panelHeight)
	if err != nil {
		return "", err
	}
	// Marshal escapes < and >, so no text can end the script element.
	data, err := json.Marshal(map[string]any{
		"title":   f.Title,
		"columns": f.Columns,
		"width":   panelWidth,
		"height":  panelHeight,
		"shown":   f.Shown,
		"frames":  frames,
	})
	if err != nil {
		return "", err
	}
	// The element's name holds the script's hash, so outputs of two releases can share a page.
	element := fmt.Sprintf("swave-chart-%.4x", sha256.Sum256([]byte(script)))
	const page = `<div class="swave-figure">` +
		`<img src="%s" alt="%s" width="%d" style="max-width:100%%;height:auto">` +
		`<script type="application/json">%s</script><%s></%[5]s><script>%s</script></div>`
	return fmt.Sprintf(page, dataURL(png), html.EscapeString(description), width, data, element,
		strings.ReplaceAll(script, "swave-chart-HASH", element)), nil
}

// withCaptions puts the parameters in the title, or beside the slider if that changes them.
func withCaptions(f figure.Figure) figure.Figure {
	first := f.Frames[0].Caption()
	differs := func(frame figure.Frame) bool { return frame.Caption() != first }
	if !slices.ContainsFunc(f.Frames, differs) {
		if first != "" {
			f.Title = strings.TrimPrefix(f.Title+"; "+first, "; ")
		}
		return f
	}
	f.Frames = slices.Clone(f.Frames)
	for i, frame := range f.Frames {
		caption := frame.Caption()
		if slices.Contains(strings.Split(caption, ", "), frame.Label) {
			f.Frames[i].Label = caption
		} else if caption != "" {
			f.Frames[i].Label += "; " + caption
		}
	}
	return f
}

// encodeFrames keeps of each later frame only what differs from the first.
func encodeFrames(from []figure.Frame, width, height float64) ([]frame, error) {
	frames := make([]frame, len(from))
	for i := range from {
		frames[i].Label = from[i].Label
		for p, panel := range from[i].Panels {
			keys, err := encodePanel(panel, width, height)
			if err != nil {
				return nil, err
			}
			if i > 0 {
				maps.DeleteFunc(keys, func(key string, value json.RawMessage) bool {
					return slices.Equal(value, frames[0].Panels[p][key])
				})
			}
			frames[i].Panels = append(frames[i].Panels, keys)
		}
	}
	return frames, nil
}

func dataURL(png []byte) string {
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(png)
}
