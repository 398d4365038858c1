package tablefile

import (
	"fmt"
	"html"
	"strings"

	"github.com/stochwave/stochwave/swave"
)

// HTML returns the table for a notebook.
func HTML(t swave.Table) string {
	t = rectangular(t)
	var page strings.Builder
	row := func(tag string, text func(column int) string) {
		page.WriteString("<tr>")
		for column := range t.Columns {
			fmt.Fprintf(&page, "<%s>%s</%[1]s>", tag, html.EscapeString(text(column)))
		}
		page.WriteString("</tr>\n")
	}
	fmt.Fprintf(&page, "<p><b>%s</b></p>\n", html.EscapeString(t.Title))
	page.WriteString(`<table style="margin-left:0"><thead>`)
	row("th", func(column int) string { return t.Columns[column] })
	page.WriteString("</thead><tbody>\n")
	for i := range t.Rows {
		row("td", func(column int) string { return t.Text(i, column) })
	}
	return page.String() + "</tbody></table>"
}
