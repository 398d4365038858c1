// Package static draws a prepared figure with gonum/plot, as SVG, PDF or PNG.
// A sheet lays out the title, the panels and their legends; gonum draws the axes of each panel.
package static

import (
	"bytes"
	"fmt"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

// pixel is a CSS pixel.
const pixel = vg.Inch / 96

// Preview returns a small PNG for a notebook, and its width in CSS pixels.
func Preview(f figure.Figure) (png []byte, width int, err error) {
	s := layOut(f)
	png, err = s.preview()
	return png, int(s.width / pixel), err
}

// PreviewPanel returns a small PNG of a prepared panel, which with its legend has that size in CSS
// pixels.
func PreviewPanel(panel figure.Panel, width, height float64) ([]byte, error) {
	s := sheet{panels: []figure.Panel{panel}, columns: 1}
	s.width = vg.Length(width) * pixel
	s.height = vg.Length(height) * pixel
	s.panelWidth = s.width
	s.plotHeight = s.height - vg.Length(len(legendRows(panel, s.width)))*legendRowHeight
	return s.preview()
}

func (s sheet) preview() ([]byte, error) {
	canvas := vgimg.NewWith(vgimg.UseWH(s.width, s.height), vgimg.UseDPI(120))
	s.draw(canvas)
	return encodeWithPalette(canvas.Image())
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
		return nil, fmt.Errorf(
			"a figure cannot be saved as %q; end the name in .svg, .pdf or .png", format)
	}
	var data bytes.Buffer
	_, err := file.WriteTo(&data)
	return data.Bytes(), err
}
