// Package static draws figures with gonum/plot.
package static

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// pixel is a CSS pixel.
const pixel = vg.Inch / 96

const (
	titleHeight = 26 * pixel
	padding     = 6 * pixel
)

// typeface has the Greek letters, ∇ and the superscripts that gonum's own fonts lack.
var typeface = font.Font{Typeface: "DejaVu Sans"}

var handler = sync.OnceValue(func() text.Handler {
	face, err := opentype.Parse(dejavusans.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return text.Plain{Fonts: font.NewCache(font.Collection{{Font: typeface, Face: face}})}
})

func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Color: color.Gray{0x20}, Font: font.From(typeface, size*pixel), XAlign: x, YAlign: y, Handler: handler()}
}

// fitted makes one line of text that is no wider than width, and free of characters that XML forbids.
func fitted(style text.Style, label string, width vg.Length) string {
	const longest = 300
	letters := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, label))
	label = string(letters[:min(len(letters), longest)])
	for keep := min(len(letters), longest); keep > 0 && style.Width(label) > width; keep-- {
		label = string(letters[:keep-1]) + "…"
	}
	return label
}

// sheet is the layout of one frame.
type sheet struct {
	title                  string
	panels                 []figure.Panel
	columns                int
	panelWidth, plotHeight vg.Length
	// legendHeights follows the rows of panels.
	legendHeights []vg.Length
	width, height vg.Length
}

func layOut(f figure.Figure) sheet {
	frame := f.Frames[f.Shown]
	width, height := f.Size()
	s := sheet{title: f.Title, panels: frame.Panels, columns: f.Columns, panelWidth: vg.Length(width) * pixel, plotHeight: vg.Length(height) * pixel}
	if frame.Label != "" {
		s.title = strings.TrimPrefix(f.Title+", "+frame.Label, ", ")
	}
	s.legendHeights = make([]vg.Length, (len(s.panels)+s.columns-1)/s.columns)
	for i, panel := range s.panels {
		s.legendHeights[i/s.columns] = max(s.legendHeights[i/s.columns], vg.Length(len(legendRows(panel, s.panelWidth)))*legendRowHeight)
	}
	s.width = vg.Length(s.columns) * s.panelWidth
	for _, legend := range s.legendHeights {
		s.height += s.plotHeight + legend
	}
	if s.title != "" {
		s.height += titleHeight
	}
	return s
}

func (s sheet) draw(target vg.Canvas) {
	c := draw.NewCanvas(target, s.width, s.height)
	top := s.height
	if s.title != "" {
		style := textStyle(14, text.XCenter, text.YTop)
		c.FillText(style, vg.Point{X: s.width / 2, Y: top - padding}, fitted(style, s.title, s.width))
		top -= titleHeight
	}
	for i, panel := range s.panels {
		if i > 0 && i%s.columns == 0 {
			top -= s.plotHeight + s.legendHeights[i/s.columns-1]
		}
		left := vg.Length(i%s.columns) * s.panelWidth
		c.Rectangle = vg.Rectangle{Min: vg.Point{X: left, Y: top - s.plotHeight}, Max: vg.Point{X: left + s.panelWidth, Y: top}}
		drawLegend(c, panel)
		drawPanel(draw.Crop(c, padding, -2*padding, padding, -padding), panel)
	}
}

// Preview returns a small PNG for a notebook, and its width in CSS pixels.
func Preview(f figure.Figure) (png []byte, width int, err error) {
	s := layOut(f)
	canvas := vgimg.NewWith(vgimg.UseWH(s.width, s.height), vgimg.UseDPI(120))
	s.draw(canvas)
	png, err = encodeWithPalette(canvas.Image())
	return png, int(s.width / pixel), err
}

// Encode returns a prepared figure as "svg", "pdf" or "png".
func Encode(f figure.Figure, format string) ([]byte, error) {
	s := layOut(f)
	var file io.WriterTo
	switch format {
	case "svg":
		canvas := vgsvg.New(s.width, s.height)
		s.draw(canvas)
		file = canvas
	case "pdf":
		canvas := vgpdf.New(s.width, s.height)
		s.draw(mendedPDF{canvas})
		file = canvas
	case "png":
		canvas := vgimg.NewWith(vgimg.UseWH(s.width, s.height), vgimg.UseDPI(240))
		s.draw(canvas)
		file = vgimg.PngCanvas{Canvas: canvas}
	default:
		return nil, fmt.Errorf("a figure cannot be saved as %q; end the name in .svg, .pdf or .png", format)
	}
	var data bytes.Buffer
	_, err := file.WriteTo(&data)
	return data.Bytes(), err
}
