// Package show displays the results of package swave in a GoNB notebook, and saves figures and
// tables.
//
// [Result] shows all that a helper returns. For more control, take the result with [Must], make a
// [Figure] with [Errors], [Energy], [HeatMap], [Surface], [Animation] or [Lines], arrange figures
// with [Row], [Grid] or [Sweep], and call Show or Save. Outside a notebook, text goes to standard
// output.
//
// In a notebook, importing this package also gives every long run a progress bar, and makes
// an interrupt return the samples finished so far.
package show

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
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
// returns that result. Outside a notebook, errors go to standard error.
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
// text as a line.
func Text(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	display(output{text: text, html: paragraph("", text)})
}

// Table shows every row of a table: as HTML in a notebook, and elsewhere as aligned text. An
// estimate has as many digits as its interval warrants. Pass result.Table() or a table of your
// own; [swave.Table.Thinned] shortens a long time series.
func Table(table swave.Table) {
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
	data, err := tablefile.Encode(table, formatOf(path))
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}

func formatOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}
