package tablefile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
)

// reserved pairs each character that LaTeX would act on with what prints it.
var reserved = []string{
	`\`, `\textbackslash{}`, "~", `\textasciitilde{}`, "^", `\textasciicircum{}`,
	"<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"&", `\&`, "%", `\%`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`,
	"[", "{[}", "*", "{*}", "\n", " ", "\r", " ",
}

// symbols pairs each symbol that pdfLaTeX does not read with its name in mathematics.
const symbols = `
	W̃ \tilde{W}  Ŵ \hat{W}
	α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  η \eta  θ \theta  κ \kappa  λ \lambda
	μ \mu  ν \nu  ξ \xi  π \pi  ρ \rho  σ \sigma  τ \tau  φ \varphi  ω \omega  Δ \Delta  Σ \Sigma
	∇ \nabla  ∂ \partial  ∫ \int  √ \surd  ‖ \|  ± \pm  − -  · \cdot  × \times
	≤ \le  ≥ \ge  ≈ \approx  → \to  ∞ \infty  ½ \frac12  ¼ \frac14  ¾ \frac34
	⁰ {}^0  ¹ {}^1  ² {}^2  ³ {}^3  ⁴ {}^4  ⁵ {}^5  ⁶ {}^6  ⁷ {}^7  ⁸ {}^8  ⁹ {}^9
	₀ {}_0  ₁ {}_1  ₂ {}_2  ₃ {}_3  ₄ {}_4  ₅ {}_5  ₆ {}_6  ₇ {}_7  ₈ {}_8  ₉ {}_9
	⁻ {}^-  ⁺ {}^+  ⁿ {}^n  ₙ {}_n  ⱼ {}_j`

// escaper turns any text into LaTeX that prints it.
var escaper = func() *strings.Replacer {
	pairs := slices.Clone(reserved)
	for pair := range slices.Chunk(strings.Fields(symbols), 2) {
		pairs = append(pairs, pair[0], `\ensuremath{`+pair[1]+"}")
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
	_, isEstimate := t.Rows[row][column].(swave.Estimate)
	if !isNumber && !isEstimate || !numeric.MatchString(text) {
		return escaper.Replace(text)
	}
	text = power.ReplaceAllString(text, "^{$1}")
	text = exponent.ReplaceAllString(text, `\times 10^{$1$2}`)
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
	tex.WriteString("% Needs \\usepackage{booktabs}.\n")
	fmt.Fprintf(&tex, "%% %s\n", escaper.Replace(t.Title))
	fmt.Fprintf(&tex, "\\begin{tabular}{%s}\n", strings.Repeat("r", max(1, len(t.Columns))))
	tex.WriteString("\\toprule\n")
	tex.WriteString(line(func(column int) string { return escaper.Replace(t.Columns[column]) }))
	tex.WriteString("\\midrule\n")
	for row := range t.Rows {
		tex.WriteString(line(func(column int) string { return latexCell(t, row, column) }))
	}
	return []byte(tex.String() + "\\bottomrule\n\\end{tabular}\n")
}
