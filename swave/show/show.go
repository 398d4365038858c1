// Package show displays the results of package swave in a GoNB notebook, and saves figures and
// tables.
//
// [Result] shows all that a helper returns. For more control, take the result with [Must], make a
// [Figure] with [Errors], [Energy], [HeatMap], [Surface], [Animation] or [Lines], arrange figures
// with [Row], [Grid] or [Sweep], and call Show or Save. Outside a notebook, text goes to standard
// output.
//
// In a notebook, importing this package also gives every long run a progress bar, and makes
// an interrupt return the samples finished so far, and end the cell before its next study.
//
// What is drawn or written from a result that is not whole is marked PARTIAL. So are all tables but
// those of [Tidy], and figures of plain numbers, once [Must] has handed on such a result or a
// notebook's cell has got one. What is marked replaces no file: if NAME.EXT is there, it is written
// to NAME.partial.EXT. A path that starts with ~/ lies in the home folder.
package show

import (
	"errors"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
	"github.com/stochwave/stochwave/swave/internal/draw/tablefile"
)

var errNoResult = errors.New("there is no result to show; " +
	"look at the error that came with it, or wrap the call in show.Must")

// Must returns the value of a call that also returns an error, as in
//
//	path := show.Must(swave.RunScheme(problem, scheme, settings))
//
// If there is an error, Must shows it and ends the cell or program with status 1, unless a
// [swave.Result] came with it, as after an interrupt or a blow-up. Then it shows the error and
// returns that result, and no later [Claim] gets a tick. Outside a notebook, errors go to standard
// error.
func Must[T any](value T, err error) T {
	if err == nil {
		return value
	}
	result, ok := any(value).(swave.Result)
	if !ok || isNil(result) {
		stop(err)
	}
	handedOn.Keep(result.About().Incomplete)
	display(errorOutput(err))
	return value
}

// Check is [Must] for a call that returns only an error, as in
//
//	show.Check(figure.Save("errors.pdf"))
//
// It does nothing for nil. Any other error it shows, and ends the cell or program with status 1,
// without running deferred calls.
func Check(err error) {
	if err != nil {
		stop(err)
	}
}

func isNil(result swave.Result) bool { return result == nil || reflect.ValueOf(result).IsNil() }

// Text shows a paragraph, formatted as by [fmt.Printf], in its place among the cell's figures and
// tables. It keeps line breaks, and reads neither HTML nor LaTeX. Outside a notebook it prints the
// text as a line. A format that does not fit its values, such as Python's "{:.3f}", is filled in as
// it was meant, with a note.
func Text(format string, args ...any) { formatted("", "", format, args...) }

// Table shows every row of a table: as HTML in a notebook, and elsewhere as aligned text. An
// estimate has as many digits as its interval warrants. Pass result.Table() or a table of your
// own; [swave.Table.Thinned] shortens a long time series.
func Table(table swave.Table) { showTable(marked(table)) }

func showTable(table swave.Table) {
	display(output{text: table.String(), html: tablefile.HTML(table)})
}

// SaveTable writes a table as CSV, JSON or LaTeX with booktabs, as the path ends in .csv, .json or
// .tex. CSV and JSON keep all digits, and LaTeX those that [Table] shows. In CSV a column of
// estimates gets two more, for the ends of the intervals, and text that a spreadsheet would run as
// a formula gets an apostrophe in front. A CSV with other than ASCII starts with a byte order mark,
// for Excel. A letter that LaTeX has no font for, such as a Cyrillic one, prints as its code.
//
// It returns an error for any other ending, and if it cannot write the file.
func SaveTable(table swave.Table, path string) error {
	table = marked(table)
	data, err := tablefile.Encode(table, formatOf(path))
	if err != nil {
		return err
	}
	return saveData(path, partial.InTitle(table.Title), data)
}

func saveData(path, reason string, data []byte) error {
	return save(path, reason, func(path string) error { return atomicfile.Write(path, data) })
}

func formatOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}
