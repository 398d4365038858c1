package tablefile

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
)

var (
	numeric  = regexp.MustCompile(`^[-+0-9.,e^()\[\] ±]+$`)
	exponent = regexp.MustCompile(`e\+?(-?)0*(\d+)`)
	power    = regexp.MustCompile(`\^(-?\d+)`)
)

func latexCell(t swave.Table, row, column int) string {
	text := t.Text(row, column)
	_, isNumber := number(t.Rows[row][column])
	_, isEstimate := t.Rows[row][column].(swave.Estimate)
	if !isNumber && !isEstimate || !numeric.MatchString(text) {
		return escaped(text)
	}
	text = power.ReplaceAllString(text, "^{$1}")
	text = exponent.ReplaceAllString(text, `\times 10^{$1$2}`)
	return "$" + strings.NewReplacer("±", `\pm`, " [", `\ [`).Replace(text) + "$"
}

func asLaTeX(t swave.Table) []byte {
	line := func(cells []string) string { return strings.Join(cells, " & ") + " \\\\\n" }
	var tex strings.Builder
	fmt.Fprintf(&tex, "\\begin{tabular}{%s}\n", strings.Repeat("r", max(1, len(t.Columns))))
	if reason := partial.InTitle(t.Title); reason != "" {
		fmt.Fprintf(&tex, "\\multicolumn{%d}{l}{%s} \\\\\n",
			max(1, len(t.Columns)), escaped(partial.Mark(reason)))
	}
	tex.WriteString("\\toprule\n" + line(lists.Map(t.Columns, escaped)) + "\\midrule\n")
	tex.WriteString(strings.Join(lists.Map(cellsOf(t, latexCell), line), ""))
	tex.WriteString("\\bottomrule\n\\end{tabular}\n")
	head := fmt.Appendf(nil, "%% Needs \\usepackage{booktabs}.\n%% %s\n", escaped(t.Title))
	if strings.Contains(tex.String(), foreign) {
		head = append(head, defineForeign...)
	}
	return append(head, tex.String()...)
}
