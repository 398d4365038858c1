package static

import (
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/stochwave/stochwave/swave/internal/draw/figure"
)

const (
	titleHeight       = 26 * pixel
	captionLineHeight = 17 * pixel
	padding           = 6 * pixel
)

// sheet is the layout of one frame.
type sheet struct {
	title                  string
	panels                 []figure.Panel
	columns                int
	panelWidth, plotHeight vg.Length
	// legendHeights follows the rows of panels.
	legendHeights []vg.Length
	width, height vg.Length
	// caption is the lines below the panels.
	caption []string
}

func layOut(f figure.Figure) sheet {
	frame := f.Frames[f.Shown]
	width, height := f.Size()
	s := sheet{
		title:      f.Title,
		panels:     frame.Panels,
		columns:    f.Columns,
		panelWidth: vg.Length(width) * pixel,
		plotHeight: vg.Length(height) * pixel,
	}
	if frame.Label != "" {
		s.title = strings.TrimPrefix(f.Title+", "+frame.Label, ", ")
	}
	s.legendHeights = make([]vg.Length, (len(s.panels)+s.columns-1)/s.columns)
	for i, panel := range s.panels {
		row := i / s.columns
		legendHeight := vg.Length(len(legendRows(panel, s.panelWidth))) * legendRowHeight
		s.legendHeights[row] = max(s.legendHeights[row], legendHeight)
	}
	s.width = vg.Length(s.columns) * s.panelWidth
	for _, legend := range s.legendHeights {
		s.height += s.plotHeight + legend
	}
	if s.title != "" {
		s.height += titleHeight
	}
	s.caption = wrapped(captionStyle(), frame.Caption(), s.width-2*padding)
	s.height += vg.Length(len(s.caption)) * captionLineHeight
	return s
}

func captionStyle() text.Style { return textStyle(11, text.XCenter, text.YTop) }

func (s sheet) draw(target vg.Canvas) {
	c := draw.NewCanvas(target, s.width, s.height)
	for i, line := range s.caption {
		y := vg.Length(len(s.caption)-i) * captionLineHeight
		c.FillText(captionStyle(), vg.Point{X: s.width / 2, Y: y}, line)
	}
	top := s.height
	if s.title != "" {
		style := textStyle(14, text.XCenter, text.YTop)
		title := fitted(style, s.title, s.width)
		c.FillText(style, vg.Point{X: s.width / 2, Y: top - padding}, title)
		top -= titleHeight
	}
	for i, panel := range s.panels {
		if i > 0 && i%s.columns == 0 {
			top -= s.plotHeight + s.legendHeights[i/s.columns-1]
		}
		left := vg.Length(i%s.columns) * s.panelWidth
		c.Min = vg.Point{X: left, Y: top - s.plotHeight}
		c.Max = vg.Point{X: left + s.panelWidth, Y: top}
		drawLegend(c, panel)
		drawPanel(draw.Crop(c, padding, -2*padding, padding, -padding), panel)
	}
}
