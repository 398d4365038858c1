package tablefile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// reserved gives, for each character that LaTeX would act on, what prints it.
var reserved = pairs(`
	\ \textbackslash{}  ~ \textasciitilde{}  ^ \textasciicircum{}
	< \textless{}  > \textgreater{}  | \textbar{}
	& \&  % \%  $ \$  # \#  _ \_  { \{  } \}  [ {[}  * {*}`)

// symbols gives the name in mathematics of characters that pdfLaTeX does not read.
var symbols = pairs(`
	α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ζ \zeta  η \eta  θ \theta  ι \iota
	κ \kappa  λ \lambda  μ \mu  ν \nu  ξ \xi  ο o  π \pi  ρ \rho  ς \varsigma  σ \sigma  τ \tau
	υ \upsilon  φ \varphi  χ \chi  ψ \psi  ω \omega  ϵ \epsilon  ϑ \vartheta  ϕ \phi  ϖ \varpi
	ϱ \varrho  Γ \Gamma  Δ \Delta  Θ \Theta  Λ \Lambda  Ξ \Xi  Π \Pi  Σ \Sigma  Υ \Upsilon  Φ \Phi
	Ψ \Psi  Ω \Omega  Α \mathrm{A}  Β \mathrm{B}  Ε \mathrm{E}  Ζ \mathrm{Z}  Η \mathrm{H}
	Ι \mathrm{I}  Κ \mathrm{K}  Μ \mathrm{M}  Ν \mathrm{N}  Ο \mathrm{O}  Ρ \mathrm{P}  Τ \mathrm{T}
	Χ \mathrm{X}  ℓ \ell  ℏ \hbar  ħ \hbar  ℵ \aleph
	∇ \nabla  ∂ \partial  ∫ \int  √ \surd  ‖ \|  ± \pm  − -  · \cdot  ⋅ \cdot  × \times  ÷ \div  ⁄ /
	≤ \le  ≥ \ge  ≠ \ne  ≈ \approx  → \to  ∞ \infty  ½ \frac12  ¼ \frac14  ¾ \frac34`)

// These give the accents in text and in mathematics, by their combining marks.
var (
	textAccents = pairs("\u0300 ` \u0301 ' \u0302 ^ \u0303 ~ \u0304 = \u0306 u \u0307 . " +
		"\u0308 \" \u030a r \u030b H \u030c v \u0323 d \u0327 c")
	mathAccents = pairs("\u0300 grave \u0301 acute \u0302 hat \u0303 tilde \u0304 bar \u0305 bar " +
		"\u0306 breve \u0307 dot \u0308 ddot \u030c check \u20d7 vec")
)

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱ"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
)

// foreign prints any other character if the document can, as one with Cyrillic fonts or one for
// XeLaTeX does, and otherwise its number in Unicode. So a table always compiles.
const (
	foreign       = `\swavechar`
	defineForeign = `\providecommand{\swavechar}[2]{\ifdefined\Umathcode#1\else
  \ifcsname u8:\detokenize{#1}\endcsname
    {\ifnum\pdfstrcmp{\encodingdefault}{OT1}=0 \fontencoding{T1}\selectfont\fi#1}%
  \else[U+#2]\fi\fi}%
`
)

func pairs(list string) map[rune]string {
	table := map[rune]string{}
	for pair := range slices.Chunk(strings.Fields(list), 2) {
		table[[]rune(pair[0])[0]] = pair[1]
	}
	return table
}

// escaped turns any text into LaTeX that prints it.
func escaped(text string) string {
	var tex strings.Builder
	for letters := []rune(norm.NFD.String(text)); len(letters) > 0; {
		end := 1
		for end < len(letters) && unicode.Is(unicode.Mn, letters[end]) {
			end++
		}
		tex.WriteString(withAccents(letters[0], letters[1:end]))
		letters = letters[end:]
	}
	return tex.String()
}

func withAccents(letter rune, marks []rune) string {
	allIn := func(accents map[rune]string) bool {
		return !slices.ContainsFunc(marks, func(mark rune) bool { return accents[mark] == "" })
	}
	around := func(accents map[rune]string, inner string) string {
		for _, mark := range marks {
			inner = `\` + accents[mark] + "{" + inner + "}"
		}
		return inner
	}
	isLatin := letter <= unicode.MaxASCII && unicode.IsLetter(letter)
	symbol := symbols[letter]
	// A W with an accent is one of the increments.
	if len(marks) > 0 && isLatin && (letter == 'W' || !allIn(textAccents)) {
		symbol = string(letter)
	}
	switch {
	case symbol != "" && allIn(mathAccents):
		return `\ensuremath{` + around(mathAccents, symbol) + "}"
	case len(marks) == 0:
		return plain(letter)
	case isLatin && allIn(textAccents):
		return around(textAccents, string(letter))
	}
	composed := []rune(norm.NFC.String(string(letter) + string(marks)))
	return strings.Join(lists.Map(composed, plain), "")
}

// plain writes a character that has no accent, or none that LaTeX could put on it.
func plain(letter rune) string {
	simpler := norm.NFKC.String(string(letter))
	switch {
	case reserved[letter] != "":
		return reserved[letter]
	case symbols[letter] != "":
		return `\ensuremath{` + symbols[letter] + "}"
	case unicode.IsControl(letter) || unicode.IsSpace(letter):
		return " "
	case letter <= unicode.MaxASCII:
		return string(letter)
	case strings.ContainsRune(superscripts, letter):
		return `\ensuremath{{}^` + strings.ReplaceAll(simpler, "−", "-") + "}"
	case strings.ContainsRune(subscripts, letter):
		return `\ensuremath{{}_` + strings.ReplaceAll(simpler, "−", "-") + "}"
	case simpler != string(letter):
		// Such as the micro sign, and the italic letters of a PDF.
		return escaped(simpler)
	}
	return fmt.Sprintf("%s{%c}{%04X}", foreign, letter, letter)
}
