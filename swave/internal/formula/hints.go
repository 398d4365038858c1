package formula

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/stochwave/stochwave/swave/internal/base/spelling"
)

const (
	latexHint = "this looks like LaTeX; write plain text without backslashes, " +
		"such as nu*v, sin(pi*x), u^(3/2) or 1/(1+u^2)"
	choiceHint     = "for a choice write where(condition, a, b)"
	parameterHint  = "give its value among the parameters"
	derivativeHint = "a formula acts pointwise and cannot take derivatives: " +
		"the equation already has div(a grad u), so set a for the wave speed, " +
		"write v for u_t, and damp with a term such as -v"
	gradientHint = "the only derivatives here are the first ones of u: write u_x, u_y or u_z, " +
		"u_x^2 + u_y^2 for |∇u|² in the plane, and v for u_t"
)

var (
	derivativeName = regexp.MustCompile(`^([uv]_?[xyzt]{2,}|[uv]_[xyzt]|d2?[uv](_?d[xyzt]2?)?|` +
		`(Δ|Delta_?|lap_?|grad_?|d[xyzt]_?)[uv]|Δ|` +
		`(?i:laplacian|laplace|lap|del2|nabla|grad|gradient|div|diff|derivative|partial))$`)
	noiseName = regexp.MustCompile(`^(d[WB](_?t|dt)?|[WB]_t|Wdot|randn?|noise)$`)
)

// identities spells the functions of other languages that formulas lack.
var identities = map[string]string{
	"asinh": "log(u + sqrt(u^2 + 1))", "acosh": "log(u + sqrt(u^2 - 1))",
	"atanh": "log((1 + u)/(1 - u))/2", "csch": "1/sinh(u)",
	"erfc": "1 - erf(u)", "expm1": "exp(u) - 1", "log1p": "log(1 + u)", "exp2": "2^u",
	"cbrt": "sign(u)*abs(u)^(1/3)", "square": "u^2", "abs2": "u^2", "norm": "abs(u) or hypot(x, y)",
	"round": "floor(u + 0.5)", "trunc": "sign(u)*floor(abs(u))", "fix": "sign(u)*floor(abs(u))",
	"rem": "sign(a)*mod(abs(a), abs(b))", "fmod": "sign(a)*mod(abs(a), abs(b))",
	"sinc": "where(u == 0, 1, sin(u)/u), with pi*u for u if you mean NumPy's or MATLAB's",
	"lg":   "log10(u) or log2(u)", "step": "heaviside(u)", "h": "heaviside(u)",
	"sinpi": "sin(pi*u)", "cospi": "cos(pi*u)", "sind": "sin(pi*u/180)", "cosd": "cos(pi*u/180)",
	"if": "where(condition, a, b)", "piecewise": "where(condition, a, b)",
}

// hintFor gives the remedy for an unknown name, which is the previous token.
func (p *parser) hintFor(name token) string {
	isCall := p.sees("(")
	identity := identities[strings.Replace(strings.ToLower(name.text), "arc", "a", 1)]
	variables := slices.DeleteFunc(slices.Sorted(maps.Keys(p.spellings)), func(plain string) bool {
		return p.scope.Names[p.spellings[plain][0]] == nil
	})
	switch {
	case name.text == "E":
		return "write e or exp(1) for Euler's number, or " + parameterHint
	case name.text == "T":
		return "the final time is not at hand here, so write its value"
	case slices.ContainsFunc(p.text[name.start:name.end], isRaisedLetter):
		return "write a power with ^, as in e^x"
	case slices.Contains([]string{"u_t", "ut", "udot", "u̇"}, name.text) ||
		name.text == "du" && p.sees("/") && p.token(p.next+1).text == "dt":
		return "write v for the velocity, or u*t for a product"
	case name.text == "ux" || name.text == "vx":
		return "for a product write " + name.text[:1] + "*x; " + p.hintOnDerivatives()
	case slices.Contains([]string{"u_x", "u_y", "u_z"}, name.text):
		return "only a formula of the setting Observe has the gradient; elsewhere " + derivativeHint
	case derivativeName.MatchString(name.text):
		return p.hintOnDerivatives()
	case noiseName.MatchString(name.text):
		return "sigma is multiplied by the noise already, so leave it out; " +
			"a random number is declared among the random variables"
	case isCall && identity != "":
		return "write " + identity
	}
	if hint := p.splitName(name.text, append(variables, "pi"), isCall); hint != "" {
		return hint
	}
	// A name before a bracket is more likely a function, and any other a variable.
	callable := slices.Sorted(maps.Keys(functions))
	known := slices.Concat(variables, []string{"pi"}, callable)
	if isCall {
		known = slices.Concat(callable, slices.Sorted(maps.Keys(aliases)), variables)
	}
	nearest := spelling.Nearest(name.text, known)
	switch resembles := spelling.Resembles(name.text, nearest); {
	case resembles && isCall:
		return fmt.Sprintf("did you mean %s?", nearest)
	case resembles:
		return fmt.Sprintf("did you mean %s? If not, %s", nearest, parameterHint)
	case isCall:
		return "the functions are " + strings.Join(callable, ", ")
	}
	return parameterHint
}

func (p *parser) hintOnDerivatives() string {
	if p.scope.HasGradient {
		return gradientHint
	}
	return derivativeHint
}

func isRaisedLetter(r rune) bool {
	return strings.ContainsRune("ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵅᵝᵞ", r)
}

// splitName explains a name that is two run together, such as xy, sinx or xsin, or returns "".
func (p *parser) splitName(name string, variables []string, isCall bool) string {
	for _, variable := range variables {
		if rest, ok := strings.CutPrefix(name, variable); ok {
			_, isFunction := functionNamed(rest)
			if isCall && isFunction || !isCall && slices.Contains(variables, rest) {
				return fmt.Sprintf("for a product write %s*%s", variable, rest)
			}
		}
		if first, ok := strings.CutSuffix(name, variable); ok && !isCall {
			if _, isFunction := functionNamed(first); isFunction {
				return fmt.Sprintf("write %s(%s)", first, variable)
			}
		}
	}
	return ""
}

// checkEatenCommand notices LaTeX whose start a string in Go or JSON has turned into white space.
func (p *parser) checkEatenCommand(name token) {
	letter := map[rune]string{'\n': "n", '\t': "t", '\r': "r", '\f': "f", '\v': "v"}
	start, ok := letter[p.runeAt(name.start-1)]
	if !ok {
		return
	}
	command := start + name.text
	const commands = "tau theta rho frac nabla tan tanh times varepsilon varphi"
	if slices.Contains(strings.Fields(commands), command) && !p.isDefined(name.text) {
		p.fail(name.start, `the string has lost the start of \%s; %s`, command, latexHint)
	}
	// A line may well begin with u. Only a parameter nu that goes unused speaks for \nu.
	isNu := func(t token) bool { return t.text == "nu" || t.text == "ν" }
	if command == "nu" && (p.isDefined("nu") || p.isDefined("ν")) &&
		!slices.ContainsFunc(p.tokens, isNu) {
		p.fail(name.start, `this may be LaTeX's \nu or a line that begins with u; `+
			"write nu without the backslash, or put a space before u")
	}
}

func (p *parser) strayCharacter(i int) string {
	switch r := p.text[i]; r {
	case '\\':
		word := string(p.text[i+1 : p.skip(i+1, unicode.IsLetter)])
		if word == "nu" || word == "ne" {
			return latexHint + `; if \n is a line break, put a space after it`
		}
		return latexHint
	case '$', '{', '}', '\a', '\b', '\x1b':
		return latexHint
	case '[', ']':
		return "square brackets mean nothing here; use round ones, and x, y, z for the coordinates"
	case '=':
		if strings.HasSuffix(strings.TrimSpace(string(p.text[:i])), "tol") {
			return "arguments have no names here; for a tolerance write near(a, b, 1e-6)"
		}
		return "give the right-hand side only, such as 2*sin(u); to compare, write ==, <= or >="
	case '%':
		return "% means nothing here; for a remainder write mod(a, b)"
	case '?', ':':
		return string(r) + " means nothing here; " + choiceHint
	case '∂', '∇', '∆', '\'', '′', '’':
		return p.hintOnDerivatives()
	case '‖', '∥':
		return "a formula acts pointwise and has no norms; for an absolute value write |u|"
	case '⌊', '⌋', '⌈', '⌉':
		return "write floor(u) or ceil(u)"
	case '∛', '∜':
		return "write this root as a power, such as u^(1/3)"
	case '.':
		return "this point belongs to no number; for a product write *"
	case '@':
		return "give the right-hand side only, such as 2*sin(u), without @(u) or @."
	default:
		return strconv.QuoteRune(r) + " means nothing in a formula; remove it"
	}
}

// unexpected explains a token that follows a complete expression.
func (p *parser) unexpected(wanted string) {
	switch place := p.ahead.start; {
	case p.decimalComma(p.next) != "":
		p.fail(place, "decimals take a point; write %s", p.decimalComma(p.next))
	case p.sees("!"):
		p.fail(place, "formulas have no factorial; write its value, or != to compare")
	case wanted != "":
		p.fail(place, "a closing %s is missing here; add it", wanted)
	case p.sees(")"):
		p.fail(place, "this ) closes nothing; remove it, or add the (")
	}
	p.fail(p.ahead.start, "%s cannot stand here; remove it", p.source(p.next, p.next+1))
}
