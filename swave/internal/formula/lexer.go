package formula

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

type tokenKind int

const (
	endToken tokenKind = iota
	numberToken
	nameToken
	symbolToken
	superscriptToken
)

// token is a piece of a formula in its plain spelling. Its place is counted in runes.
type token struct {
	kind       tokenKind
	text       string
	value      float64
	start, end int
}

// symbols maps the spellings of Python, MATLAB and print to plain ones, longest first.
var symbols = [][2]string{
	{"**", "^"}, {".^", "^"}, {".*", "*"}, {"./", "/"}, {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"~=", "!="},
	{"&&", "and"}, {"&", "and"}, {"−", "-"}, {"–", "-"}, {"‐", "-"}, {"‑", "-"}, {"·", "*"}, {"⋅", "*"}, {"∙", "*"},
	{"×", "*"}, {"∗", "*"}, {"÷", "/"}, {"∕", "/"}, {"⁄", "/"}, {"≤", "<="}, {"≥", ">="}, {"≠", "!="}, {"ˆ", "^"}, {"∣", "|"},
}

var (
	libraryPrefixes = []string{"np", "numpy", "jnp", "math", "Math", "sp", "sympy", "torch"}
	fractions       = map[rune]float64{'½': 0.5, '¼': 0.25, '¾': 0.75, '⅓': 1.0 / 3, '⅔': 2.0 / 3}
	superscripts    = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9", "⁻", "-")
)

func isSuperscript(r rune) bool { return strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", r) }
func isDigit(r rune) bool       { return '0' <= r && r <= '9' }
func isPi(r rune) bool          { return r == 'π' || r == '𝜋' }
func startsName(r rune) bool    { return r == '_' || unicode.IsLetter(r) && r != 'ˆ' && !isPi(r) }

func (p *parser) runeAt(i int) rune {
	if i < len(p.text) {
		return p.text[i]
	}
	return 0
}

func (p *parser) skip(i int, matches func(rune) bool) int {
	for i < len(p.text) && matches(p.text[i]) {
		i++
	}
	return i
}

// scan reads the token at or after rune i.
func (p *parser) scan(i int) token {
	i = p.skip(i, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
	r := p.runeAt(i)
	switch {
	case i == len(p.text):
		return token{start: i, end: i}
	case isDigit(r) || r == '.' && isDigit(p.runeAt(i+1)):
		return p.scanNumber(i)
	case fractions[r] != 0:
		return token{numberToken, string(r), fractions[r], i, i + 1}
	case isPi(r):
		return token{nameToken, "pi", 0, i, i + 1}
	case startsName(r):
		return p.scanName(i)
	case isSuperscript(r):
		end := p.skip(i, isSuperscript)
		value, err := strconv.ParseFloat(superscripts.Replace(string(p.text[i:end])), 64)
		if err != nil {
			p.fail(i, "this exponent is no number; write it with ^, as in u^(-2)")
		}
		return token{superscriptToken, string(p.text[i:end]), value, i, end}
	}
	ahead := string(p.text[i:min(i+2, len(p.text))])
	for _, symbol := range symbols {
		if strings.HasPrefix(ahead, symbol[0]) {
			return token{symbolToken, symbol[1], 0, i, i + len([]rune(symbol[0]))}
		}
	}
	if !strings.ContainsRune("+-*/^(),<>|√", r) {
		p.fail(i, "%s", strayCharacter(r))
	}
	return token{symbolToken, string(r), 0, i, i + 1}
}

func strayCharacter(r rune) string {
	switch r {
	case '\\', '$', '{', '}':
		return "this looks like LaTeX; write plain text, such as sin(pi*x), u^(3/2) or 1/(1+u^2)"
	case '[', ']':
		return "square brackets mean nothing here; use round ones"
	case '=':
		return "give the right-hand side only, such as 2*sin(u); to compare, write =="
	case '%':
		return "% means nothing here; for a remainder write mod(a, b)"
	}
	return strconv.QuoteRune(r) + " means nothing in a formula; remove it"
}

func (p *parser) scanNumber(start int) token {
	end := p.skip(start, isDigit)
	if p.runeAt(end) == '.' {
		end = p.skip(end+1, isDigit)
	}
	if e := p.runeAt(end); e == 'e' || e == 'E' {
		digits := end + 1
		if strings.ContainsRune("+-−", p.runeAt(digits)) {
			digits++
		}
		if isDigit(p.runeAt(digits)) {
			end = p.skip(digits, isDigit)
		}
	}
	text := strings.ReplaceAll(string(p.text[start:end]), "−", "-")
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		p.fail(start, "this number is too large; the largest is about 1e308")
	}
	return token{numberToken, text, value, start, end}
}

func (p *parser) scanName(start int) token {
	end := p.skip(start, func(r rune) bool { return startsName(r) || isDigit(r) })
	// NFKC turns the italic letters of a PDF into plain ones.
	text := norm.NFKC.String(string(p.text[start:end]))
	for _, prefix := range libraryPrefixes {
		if text == prefix && p.runeAt(end) == '.' && startsName(p.runeAt(end+1)) {
			name := p.scanName(end + 1)
			name.start = start
			return name
		}
	}
	if text == "and" || text == "or" {
		return token{symbolToken, text, 0, start, end}
	}
	return token{nameToken, text, 0, start, end}
}
