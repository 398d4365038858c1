package formula

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// symbols maps the spellings of Python, MATLAB, Julia and print to plain ones, longest first.
var symbols = [][2]string{
	{"**", "^"}, {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"~=", "!="},
	{"&&", "and"}, {"&", "and"}, {"∧", "and"}, {"∨", "or"}, {"~", "!"}, {"¬", "!"},
	{"−", "-"}, {"–", "-"}, {"‐", "-"}, {"‑", "-"},
	{"·", "*"}, {"⋅", "*"}, {"∙", "*"}, {"×", "*"}, {"∗", "*"},
	{"÷", "/"}, {"∕", "/"}, {fractionSlash, "/"},
	{"≤", "<="}, {"⩽", "<="}, {"≥", ">="}, {"⩾", ">="}, {"≠", "!="}, {"ˆ", "^"}, {"∣", "|"},
}

// fractionSlash joins its neighbours into one fraction in print, unlike the other slashes.
const fractionSlash = "⁄"

var libraryPrefixes = []string{"np", "numpy", "jnp", "math", "Math", "sp", "sympy", "torch", "Base"}

func isSuperscript(r rune) bool    { return strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", r) }
func isSubscript(r rune) bool      { return '₀' <= r && r <= '₉' }
func isVulgarFraction(r rune) bool { return '¼' <= r && r <= '¾' || '⅐' <= r && r <= '⅞' }
func isDigit(r rune) bool          { return '0' <= r && r <= '9' }
func isPi(r rune) bool             { return r == 'π' || r == '𝜋' }

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) && r != 'ˆ' && !isPi(r) }

func continuesName(r rune) bool {
	return startsName(r) || isDigit(r) || isSubscript(r) || unicode.Is(unicode.Mn, r)
}

func (p *parser) runeAt(i int) rune {
	if 0 <= i && i < len(p.text) {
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

// scanAll returns all tokens, of which the last is the end.
func (p *parser) scanAll() []token {
	tokens := []token{p.scan(0)}
	for last := tokens[0]; last.kind != endToken; {
		last = p.scan(last.end)
		tokens = append(tokens, last)
	}
	return tokens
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
	case isVulgarFraction(r):
		value := p.printedNumber(i, i+1)
		return token{kind: numberToken, text: string(r), value: value, start: i, end: i + 1}
	case isPi(r):
		return token{kind: nameToken, text: "pi", start: i, end: i + 1}
	case startsName(r):
		return p.scanName(i)
	case isSuperscript(r):
		return p.scanSuperscript(i)
	}
	return p.scanSymbol(i)
}

func (p *parser) scanSymbol(start int) token {
	i := start
	// MATLAB and Julia mark what acts pointwise with a dot, as in .* and sin.(u).
	if p.runeAt(i) == '.' && strings.ContainsRune("^*/+-(<>=!&|≤≥≠", p.runeAt(i+1)) {
		i++
	}
	ahead := string(p.text[i:min(i+2, len(p.text))])
	for _, symbol := range symbols {
		if strings.HasPrefix(ahead, symbol[0]) {
			end := i + len([]rune(symbol[0]))
			return token{kind: symbolToken, text: symbol[1], start: start, end: end}
		}
	}
	if !strings.ContainsRune("+-*/^(),<>|√!", p.text[i]) {
		p.fail(i, "%s", p.strayCharacter(i))
	}
	return token{kind: symbolToken, text: string(p.text[i]), start: start, end: i + 1}
}

func (p *parser) scanNumber(start int) token {
	end := p.skip(start, isDigit)
	// The dot of 2.^x belongs to the power, whose grouping depends on it.
	if p.runeAt(end) == '.' && p.runeAt(end+1) != '^' {
		end = p.skip(end+1, isDigit)
	}
	text := string(p.text[start:end])
	if e := p.runeAt(end); e == 'e' || e == 'E' {
		digits := end + 1
		sign := ""
		if strings.ContainsRune("-−–‐‑", p.runeAt(digits)) {
			sign = "-"
		}
		if sign != "" || p.runeAt(digits) == '+' {
			digits++
		}
		if isDigit(p.runeAt(digits)) {
			end = p.skip(digits, isDigit)
			text += "e" + sign + string(p.text[digits:end])
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		p.fail(start, "this number is too large; the largest is about 1e308")
	}
	return token{kind: numberToken, text: text, value: value, start: start, end: end}
}

// scanSuperscript reads an exponent such as ⁻² or ³⁄².
func (p *parser) scanSuperscript(start int) token {
	end := p.skip(start, isSuperscript)
	if strings.ContainsRune("/ᐟ"+fractionSlash, p.runeAt(end)) {
		if isSuperscript(p.runeAt(end + 1)) {
			end = p.skip(end+1, isSuperscript)
		} else if isSubscript(p.runeAt(end + 1)) {
			fraction := plainDigits(p.text[start:p.skip(end+1, isSubscript)])
			p.fail(start, "this fraction may be an exponent or a factor; write ^(%s) or *(%[1]s)",
				fraction)
		}
	}
	value := p.printedNumber(start, end)
	text := plainDigits(p.text[start:end])
	return token{kind: superscriptToken, text: text, value: value, start: start, end: end}
}

var plainSigns = strings.NewReplacer("−", "-", "ᐟ", "/", fractionSlash, "/")

func plainDigits(text []rune) string { return plainSigns.Replace(norm.NFKC.String(string(text))) }

// printedNumber evaluates raised digits or a fraction such as ¾.
func (p *parser) printedNumber(start, end int) float64 {
	above, below, isFraction := strings.Cut(plainDigits(p.text[start:end]), "/")
	value, err := strconv.ParseFloat(above, 64)
	if isFraction && err == nil {
		var divisor float64
		divisor, err = strconv.ParseFloat(below, 64)
		value /= divisor
	}
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		p.fail(start, "this exponent is no number; write it with ^, as in u^(-2)")
	}
	return value
}

func (p *parser) scanName(start int) token {
	name := token{kind: nameToken, start: start}
	for from := start; ; from = name.end + 1 {
		name.end = p.skip(from, continuesName)
		name.text = PlainName(string(p.text[from:name.end]))
		dotted := p.runeAt(name.end) == '.' && startsName(p.runeAt(name.end+1))
		if !dotted || !slices.Contains(libraryPrefixes, name.text) {
			break
		}
		name.qualified = true
	}
	if name.text == "and" || name.text == "or" {
		name.kind = symbolToken
	}
	return name
}
