// Package show displays the results of package swave in a GoNB notebook, and saves figures and tables.
//
// [Result] shows all that a helper returns. For more control, take the result with [Must], make a
// [Figure] with [Errors], [Energy], [HeatMap], [Surface], [Animation] or [Lines], arrange figures
// with [Row], [Grid] or [Sweep], and call Show or Save. Outside a notebook, text goes to standard output.
//
// In a notebook, importing this package also gives every long run a progress bar, and makes
// an interrupt return the samples finished so far.
package show

import (
	"errors"
	"fmt"
	"html"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/draw/tablefile"
)

// Result shows a result's summary, figure, table and notes. Hand it a helper's call, as with [Must].
func Result(result swave.Result, err error) {
	if result = Must(result, err); isNil(result) {
		stop(errNoResult)
	}
	about := result.About()
	summary := strings.TrimSpace(about.Study.Problem.Title + "\n" + about.Summary())
	display(output{text: summary, html: paragraph("", summary)})
	if figure, ok := figureOf(result); ok {
		figure.Show()
	}
	table := result.Table()
	if len(table.Columns) > 0 && table.Columns[0] == "t" {
		table = table.Thinned()
	}
	Table(table)
	Notes(result)
}

var errNoResult = errors.New("there is no result to show; look at the error that came with it, or wrap the call in show.Must")

// Must returns the value of a call such as show.Must(swave.RunScheme(…)). It shows an error and ends the
// cell or program, unless a result came with the error, as after an interrupt or a blow-up.
func Must[T any](value T, err error) T {
	if err == nil {
		return value
	}
	if result, ok := any(value).(swave.Result); !ok || isNil(result) {
		stop(err)
	}
	warn(err)
	return value
}

// Check shows an error and ends the cell or program, as in show.Check(figure.Save("errors.pdf")).
func Check(err error) {
	if err != nil {
		stop(err)
	}
}

func isNil(result swave.Result) bool { return result == nil || reflect.ValueOf(result).IsNil() }

// Text shows a paragraph, formatted as by fmt.Printf.
func Text(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	display(output{text: text, html: paragraph("", text)})
}

// Notes shows the notes of results, each once.
func Notes(results ...swave.Result) {
	var notes output
	for _, result := range results {
		if isNil(result) {
			stop(errNoResult)
		}
		for _, note := range result.About().Notes {
			if line := "Note: " + note.Text + "\n"; !strings.Contains(notes.text, line) {
				notes.text += line
				notes.html += paragraph("border-left:3px solid #e69f00;padding-left:8px;margin:4px 0", note.Text)
			}
		}
	}
	if notes.text != "" {
		display(notes)
	}
}

// Table shows a table.
func Table(table swave.Table) { display(output{text: table.String(), html: tablefile.HTML(table)}) }

// SaveTable writes a table as CSV, JSON or LaTeX with booktabs, as the name ends in .csv, .json or .tex.
func SaveTable(table swave.Table, path string) error {
	data, err := tablefile.Encode(table, formatOf(path))
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}

func formatOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

func paragraph(style, text string) string {
	return `<p style="white-space:pre-wrap;` + style + `">` + html.EscapeString(text) + "</p>"
}
