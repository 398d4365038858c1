package show

import (
	"cmp"

	"github.com/janpfeifer/gonb/gonbui"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
	"github.com/stochwave/stochwave/swave/internal/draw/figure"
	"github.com/stochwave/stochwave/swave/internal/draw/tidy"
)

// handedOn is of the partial results that Must has let through.
var handedOn partial.Memory

// doubt says why plain numbers may come from a partial result, and is empty if they cannot. In a
// cell any such result counts, as its error is easily dropped. A program may well have dealt with
// the error, so there only those count that went through Must.
func doubt() string {
	reason := handedOn.Reason()
	if gonbui.IsNotebook {
		reason = cmp.Or(reason, partial.Returned.Reason())
	}
	if reason == "" {
		return ""
	}
	return "in an earlier run, " + reason
}

// drawnFrom marks a figure by the results that it was just made of, in the place of any doubt.
func (f Figure) drawnFrom(records ...*swave.Record) Figure {
	reason := cmp.Or(lists.Map(records, func(r *swave.Record) string { return r.Incomplete })...)
	return f.edit(func(p *figure.Panel) { p.Partial = reason })
}

// shortfall says why some panel, at some position of the slider, is partial.
func (f Figure) shortfall() (reason string) {
	f.edit(func(p *figure.Panel) { reason = cmp.Or(reason, p.Partial) })
	return reason
}

// marked puts any doubt in the title of a table that does not tell by itself.
func marked(table swave.Table) swave.Table {
	if partial.InTitle(table.Title) == "" && !tidy.Made(table) {
		table.Title = partial.Titled(doubt(), table.Title)
	}
	return table
}

// save has write make the file, which replaces none if there is a reason to call it partial.
func save(path, reason string, write func(path string) error) error {
	path, notice := partial.Spare(path, reason)
	err := write(path)
	if err == nil && notice != "" {
		display(output{text: notice, html: paragraph(noteStyle, notice), isError: true})
	}
	return err
}
