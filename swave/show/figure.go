package show

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/janpfeifer/gonb/gonbui"

	"github.com/stochwave/stochwave/swave/internal/base/partial"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/figure/live"
	"github.com/stochwave/stochwave/swave/internal/draw/figure/static"
)

// Figure is one or more panels, perhaps with a slider. Its methods return changed copies, so
// calls can be chained and a figure can be used again. A figure of a result names the problem's
// parameters, however it is titled and arranged.
//
// Functions that make figures return no error. Given something that they cannot draw, they return
// a faulty figure, which stays so through every method and arrangement; [Figure.Show] and
// [Figure.Save] then report the cause. The zero value is faulty, because it is empty.
type Figure struct {
	figure figure.Figure
	err    error
}

func single(panel figure.Panel) Figure {
	panel.Partial = doubt()
	frame := figure.Frame{Panels: []figure.Panel{panel}}
	return Figure{figure: figure.Figure{Columns: 1, Frames: []figure.Frame{frame}}}
}

// faulty returns a figure that holds nothing but an error.
func faulty(format string, args ...any) Figure { return Figure{err: fmt.Errorf(format, args...)} }

func (f Figure) fault() error {
	if f.err == nil && len(f.figure.Frames) == 0 {
		return errors.New("the figure is empty; " +
			"make one with a function such as show.Lines or show.Errors")
	}
	return f.err
}

// Show displays the figure in a notebook: as a picture, which becomes a live chart where scripts
// run. Its slider needs no kernel, and so works in a saved notebook too. Outside a notebook Show
// prints one line that names the panels.
//
// For a faulty figure it shows the cause and ends the cell or program, as [Check] does.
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
	png, width, err := static.Preview(prepared)
	if err != nil {
		return out, err
	}
	out.png = png
	out.text = f.describe()
	out.html, err = live.HTML(prepared, png, width, out.text)
	return out, err
}

func (f Figure) describe() string {
	parts := []string{f.figure.Title}
	for _, panel := range f.figure.Frames[f.figure.Shown].Panels {
		content := panel.Y.Label + " against " + panel.X.Label
		if panel.View != "" && panel.Field != nil {
			content = panel.Field.Z.Label + " on a surface"
		}
		parts = append(parts, cmp.Or(panel.Title, content))
	}
	names := strings.TrimPrefix(strings.Join(parts, "; "), "; ")
	return "Figure: " + partial.Titled(f.shortfall(), names)
}

// Save writes the figure as SVG, PDF or PNG, as the path ends in .svg, .pdf or .png. A PNG has 240
// dots an inch. Of a slider it writes the frame that [Figure.Frame] chose. An existing file is
// replaced in one step, so it is never left half written.
//
// It returns an error for a faulty figure, for any other ending, and if it cannot write the file.
func (f Figure) Save(path string) error {
	if err := f.fault(); err != nil {
		return err
	}
	data, err := static.Encode(f.figure.Prepare(), formatOf(path))
	if err != nil {
		return err
	}
	return saveData(path, f.shortfall(), data)
}

// edit changes every panel of a copy.
func (f Figure) edit(change func(*figure.Panel)) Figure {
	f.figure = f.figure.Edited(change)
	return f
}

// Titled returns a copy with that title. The title of a single panel stays with the panel in a
// [Row] or [Grid]. That of several panels stands above them all, and is lost when they are
// arranged anew. A title is plain text; one that is too wide is cut short in the static picture.
func (f Figure) Titled(title string) Figure {
	if f.fault() == nil && len(f.figure.Frames[0].Panels) == 1 {
		return f.edit(func(p *figure.Panel) { p.Title = title })
	}
	f.figure.Title = title
	return f
}

// Panel returns one panel as a figure of its own, with the slider if there is one. Panels are
// counted from 0, row by row, so Errors(study).Panel(0) is the error in u. The title of the whole
// figure is left behind. The result is faulty if there is no such panel.
func (f Figure) Panel(index int) Figure {
	if f.fault() != nil {
		return f
	}
	if count := len(f.figure.Frames[0].Panels); index < 0 || index >= count {
		return faulty("the figure has no panel %d; choose one from 0 to %d", index, count-1)
	}
	f.figure.Title = ""
	f.figure.Columns = 1
	f.figure.Frames = slices.Clone(f.figure.Frames)
	for i, frame := range f.figure.Frames {
		f.figure.Frames[i].Panels = frame.Panels[index : index+1]
	}
	return f
}

// Frame returns a copy whose slider starts at that position, counted from 0. It is also the one
// that the static picture shows and [Figure.Save] writes. A figure without a slider has only
// frame 0. The result is faulty if there is no such frame.
func (f Figure) Frame(index int) Figure {
	if count := len(f.figure.Frames); f.fault() == nil && (index < 0 || index >= count) {
		return faulty("the figure has no frame %d; choose one from 0 to %d", index, count-1)
	}
	f.figure.Shown = index
	return f
}
