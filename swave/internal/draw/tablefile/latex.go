package tablefile

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/stochwave/stochwave/swave"
)

// escaper disarms LaTeX's own characters, and spells out the symbols that pdfLaTeX does not read.
var escaper = func() *strings.Replacer {
	pairs := []string{
		`\`, `\textbackslash{}`, "~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
		"&", `\&`, "%", `\%`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`, "[", "{[}", "*", "{*}", "\n", " ", "\r", " ",
	}
	symbols := strings.Fields(`W̃ \tilde{W} Ŵ \hat{W} α \alpha β \beta γ \gamma δ \delta ε \varepsilon η \eta θ \theta κ \kappa λ \lambda μ \mu ν \nu
		ξ \xi π \pi ρ \rho σ \sigma τ \tau φ \varphi ω \omega Δ \Delta Σ \Sigma ∇ \nabla ∂ \partial ∫ \int √ \surd ‖ \| ± \pm − - · \cdot × \times
		≤ \le ≥ \ge ≈ \approx → \to ∞ \infty ½ \frac12 ¼ \frac14 ¾ \frac34 ⁻ {}^- ⁺ {}^+ ⁿ {}^n ₙ {}_n ⱼ {}_j`)
	for digit := range 10 {
		symbols = append(symbols, string([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit]), fmt.Sprint("{}^", digit), string('₀'+rune(digit)), fmt.Sprint("{}_", digit))
	}
	for i := 0; i < len(symbols); i += 2 {
		pairs = append(pairs, symbols[i], `\ensuremath{`+symbols[i+1]+"}")
	}
	return strings.NewReplacer(pairs...)
}()

var (
	numeric  = regexp.MustCompile(`^[-+0-9.,e^()\[\] ±]+$`)
	exponent = regexp.MustCompile(`e\+?(-?)0*(\d+)`)
	power    = regexp.MustCompile(`\^(-?\d+)`)
)

func latexCell(t swave.Table, row, column int) string {
	text := t.Text(row, column)
	_, isNumber := number(t.Rows[row][column])
	if _, isEstimate := t.Rows[row][column].(swave.Estimate); !isNumber && !isEstimate || !numeric.MatchString(text) {
		return escaper.Replace(text)
	}
	text = exponent.ReplaceAllString(power.ReplaceAllString(text, "^{$1}"), `\times 10^{$1$2}`)
	return "$" + strings.NewReplacer("±", `\pm`, " [", `\ [`).Replace(text) + "$"
}

func asLaTeX(t swave.Table) []byte {
	line := func(text func(column int) string) string {
		cells := make([]string, len(t.Columns))
		for column := range cells {
			cells[column] = text(column)
		}
		return strings.Join(cells, " & ") + " \\\\\n"
	}
	var tex strings.Builder
	fmt.Fprintf(&tex, "%% Needs \\usepackage{booktabs}.\n%% %s\n\\begin{tabular}{%s}\n\\toprule\n", escaper.Replace(t.Title), strings.Repeat("r", max(1, len(t.Columns))))
	tex.WriteString(line(func(column int) string { return escaper.Replace(t.Columns[column]) }) + "\\midrule\n")
	for row := range t.Rows {
		tex.WriteString(line(func(column int) string { return latexCell(t, row, column) }))
	}
	return []byte(tex.String() + "\\bottomrule\n\\end{tabular}\n")
}
