package show

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/janpfeifer/gonb/gonbui"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/figure/live"
	"github.com/stochwave/stochwave/swave/internal/draw/figure/static"
)

// Figure is one or more panels, perhaps with a slider. Its methods return changed copies.
// A fault in making it is reported by Show and Save.
type Figure struct {
	figure figure.Figure
	err    error
}

// Limits on a figure.
const (
	maxPanels = 48
	maxFrames = 500
)

func single(panel figure.Panel) Figure {
	return Figure{figure: figure.Figure{Columns: 1, Frames: []figure.Frame{{Panels: []figure.Panel{panel}}}}}
}

func (f Figure) fault() error {
	if f.err == nil && len(f.figure.Frames) == 0 {
		return errors.New("the figure is empty; make one with a function such as show.Lines or show.Errors")
	}
	return f.err
}

// Show displays the figure in a notebook: as a picture, which becomes a live chart where scripts run.
func (f Figure) Show() {
	Check(f.fault())
	if !gonbui.IsNotebook {
		display(output{text: f.describe() + " (Save writes it to a file)"})
		return
	}
	display(Must(f.output()))
}

func (f Figure) output() (out output, err error) {
	prepared := f.figure.Prepare()
	var width int
	if out.png, width, err = static.Preview(prepared); err != nil {
		return out, err
	}
	out.text = f.describe()
	out.html, err = live.HTML(prepared, out.png, width, out.text)
	return out, err
}

func (f Figure) describe() string {
	parts := []string{f.figure.Title}
	for _, panel := range f.figure.Frames[f.figure.Shown].Panels {
		parts = append(parts, cmp.Or(panel.Title, panel.Y.Label+" against "+panel.X.Label))
	}
	return "Figure: " + strings.TrimPrefix(strings.Join(parts, "; "), "; ")
}

// Save writes the figure as the name ends in .svg, .pdf or .png. Of a slider it writes the frame that [Figure.Frame] chose.
func (f Figure) Save(path string) error {
	if err := f.fault(); err != nil {
		return err
	}
	data, err := static.Encode(f.figure.Prepare(), formatOf(path))
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}

// edit changes every panel of a copy.
func (f Figure) edit(change func(*figure.Panel)) Figure {
	f.figure.Frames = slices.Clone(f.figure.Frames)
	for i, frame := range f.figure.Frames {
		f.figure.Frames[i].Panels = slices.Clone(frame.Panels)
		for p := range frame.Panels {
			change(&f.figure.Frames[i].Panels[p])
		}
	}
	return f
}

// Titled sets the title. That of a single panel stays with it in a row or grid.
func (f Figure) Titled(title string) Figure {
	if f.fault() == nil && len(f.figure.Frames[0].Panels) == 1 {
		return f.edit(func(p *figure.Panel) { p.Title = title })
	}
	f.figure.Title = title
	return f
}

// Panel returns one panel, counted from 0, as a figure.
func (f Figure) Panel(index int) Figure {
	if f.fault() != nil {
		return f
	}
	if count := len(f.figure.Frames[0].Panels); index < 0 || index >= count {
		return Figure{err: fmt.Errorf("the figure has no panel %d; choose one from 0 to %d", index, count-1)}
	}
	f.figure.Title, f.figure.Columns, f.figure.Frames = "", 1, slices.Clone(f.figure.Frames)
	for i, frame := range f.figure.Frames {
		f.figure.Frames[i].Panels = frame.Panels[index : index+1]
	}
	return f
}

// Frame chooses the slider's position, counted from 0, at the start and in the static picture.
func (f Figure) Frame(index int) Figure {
	if count := len(f.figure.Frames); f.fault() == nil && (index < 0 || index >= count) {
		return Figure{err: fmt.Errorf("the figure has no frame %d; choose one from 0 to %d", index, count-1)}
	}
	f.figure.Shown = index
	return f
}

// Row puts the panels of figures side by side.
func Row(figures ...Figure) Figure { return Grid(maxPanels, figures...) }

// Grid arranges the panels of figures in that many columns. Their sliders become one.
func Grid(columns int, figures ...Figure) Figure {
	if columns < 1 || len(figures) == 0 {
		return Figure{err: errors.New("a row or grid needs at least one column and one figure")}
	}
	var grid Figure
	for _, f := range figures {
		if f.fault() != nil {
			return f
		}
		if len(f.figure.Frames) > len(grid.figure.Frames) {
			grid.figure = figure.Figure{Frames: slices.Clone(f.figure.Frames), Shown: f.figure.Shown}
		}
	}
	frames := grid.figure.Frames
	for i := range frames {
		frames[i].Panels = nil
		for _, f := range figures {
			own := f.figure.Frames
			if len(own) != 1 && len(own) != len(frames) {
				return Figure{err: fmt.Errorf("sliders with %d and %d positions cannot be joined; record as many times in each, or show them apart", len(own), len(frames))}
			}
			frames[i].Panels = append(frames[i].Panels, own[i%len(own)].Panels...)
		}
	}
	if count := len(frames[0].Panels); count > maxPanels {
		return Figure{err: fmt.Errorf("the figure has %d panels and the limit is %d; split it", count, maxPanels)}
	}
	grid.figure.Columns = min(columns, len(frames[0].Panels))
	return grid
}

// Sweep calls draw for each value of a parameter, and puts the figures on a slider with common axes.
func Sweep(name string, values []float64, draw func(value float64) Figure) Figure {
	if len(values) == 0 || len(values) > maxFrames {
		return Figure{err: fmt.Errorf("a sweep has %d values; give between 1 and %d", len(values), maxFrames)}
	}
	var sweep Figure
	digits := digitsToTellApart(values, 6)
	for i, value := range values {
		f := draw(value)
		if f.fault() != nil {
			return f
		}
		if i == 0 {
			sweep.figure = figure.Figure{Title: f.figure.Title, Columns: f.figure.Columns}
		}
		panels := f.figure.Frames[f.figure.Shown].Panels
		frame := figure.Frame{Label: fmt.Sprintf("%s = %.*g", name, digits, value), Panels: panels}
		sweep.figure.Frames = append(sweep.figure.Frames, frame)
		if !slices.EqualFunc(panels, sweep.figure.Frames[0].Panels, func(a, b figure.Panel) bool { return a.X.Base == b.X.Base && a.Y.Base == b.Y.Base }) {
			return Figure{err: fmt.Errorf("the figure for %s = %g has other panels or scales than the first; draw the same kind for each value", name, value)}
		}
	}
	return sweep
}

// digitsToTellApart returns how many digits, and no fewer than least, show each gap between values.
func digitsToTellApart(values []float64, least int) int {
	const most = 15 // more would show rounding
	sorted, digits := slices.Sorted(slices.Values(values)), least
	for i := 1; i < len(sorted); i++ {
		gap, size := sorted[i]-sorted[i-1], math.Abs(sorted[i])
		for gap > 1e-15*size && digits < most && gap < size*math.Pow10(2-digits) {
			digits++
		}
	}
	return digits
}
