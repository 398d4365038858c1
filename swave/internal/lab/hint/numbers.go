package hint

import (
	"fmt"
	"go/ast"
	"go/token"
	"math"
	"regexp"
	"strconv"
	"strings"
)

const (
	noMixing  = "Go does not mix whole numbers and reals."
	noPower   = "Outside formulas Go has no operator for powers."
	power     = `(` + operand + `)\s*(?:\*\*|\^)\s*(-?` + operand + `)`
	notAPower = `cannot indirect|operator \^ not defined|\^.*mismatched types|truncated to`
)

// numberRules are for powers, and for whole numbers among reals.
var numberRules = []rule{
	{message: `\bint\b`, advise: rangeOverValues,
		why: "With one variable, range counts 0, 1, 2, … and does not give the elements."},
	// A tower of powers is worked from the top.
	{message: notAPower, after: `(?:\*\*|\^)\s*`, code: power, why: noPower, spell: raised},
	{message: notAPower, code: power, why: noPower, spell: raised},
	{message: `operation: (.+) \(mismatched types (?:int and float64|float64 and int)\)`,
		why: noMixing, advise: mixed},
	{message: `^(.+) \(untyped float constant.*\) truncated to int`, why: noMixing,
		advise: truncated},
	{message: `cannot use (.+) \(.* of type int\) as float64`, why: noMixing,
		advise: func(f Fault, quoted string) string { return f.makeReal(f.value(quoted)) }},
	{message: `as int value in assignment`, after: lineStart, code: `\w+\s*=`, why: noMixing,
		advise: func(f Fault, _ string) string { return f.beginAsReal(find(`\w+`, f.Line)[0]) }},
	{message: `cannot use (.+) \(.* of type float64\) as int value in (?:argument|struct)`,
		why: noMixing,
		advise: replacing(func(_ Fault, value string) string {
			return "int(math.Round(" + value + "))"
		})},
}

func raised(f Fault, g []string) string {
	if f.is(aList, g[1]) || strings.Contains(f.Message, "Field") {
		return ""
	}
	base, errBase := strconv.Atoi(g[1])
	exponent, errExponent := strconv.Atoi(g[2])
	value := math.Pow(float64(base), float64(exponent))
	// Beside a division, a whole number would lose the remainder.
	if errBase == nil && errExponent == nil && exponent >= 0 && value < 1e15 &&
		!has(`/`, masked(f.Line)) {
		return fmt.Sprintf("%.0f", value)
	}
	return "math.Pow(#1, #2)"
}

// asReal spells code so that it is a float64, and that none of its divisions drops a remainder.
func (f Fault) asReal(code string) string {
	piece := Fault{Line: code, Above: f.Above + f.Line, Earlier: f.Earlier}
	for _, c := range piece.nodes() {
		if e, isExpression := c.node.(ast.Expr); isExpression &&
			piece.text(e) == strings.TrimSpace(code) {
			return piece.real(ast.Unparen(e), divides(e))
		}
	}
	return code
}

func (f Fault) real(e ast.Expr, isDivided bool) string {
	code := f.text(e)
	switch e := e.(type) {
	case *ast.BasicLit:
		return code + when(isDivided && has(`^\d+$`, code), ".0")
	case *ast.ParenExpr:
		return "(" + f.real(e.X, isDivided) + ")"
	case *ast.UnaryExpr:
		return e.Op.String() + f.real(e.X, isDivided)
	case *ast.StarExpr:
		return code // of a power, which gets its own hint
	case *ast.BinaryExpr:
		if token.ADD <= e.Op && e.Op <= token.QUO && !strings.Contains(code, "**") {
			_, from := span(e.X)
			to, _ := span(e.Y)
			return f.real(e.X, isDivided) + f.Line[from:to] + f.real(e.Y, isDivided)
		}
	}
	if f.is(`(?:-?\d*\.\d+|float64|math\.[A-Z]\w+|(?:float64|math\.[A-Z]\w+)\(`+
		inside+`\)|\w+\.(?:K|pi))$`, code) {
		return code
	}
	return "float64(" + code + ")"
}

func divides(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		if operation, isBinary := node.(*ast.BinaryExpr); isBinary && operation.Op == token.QUO {
			return true
		}
	}
	return false
}

// makeReal advises on a whole number that should be real. If a variable in it has lost a remainder
// already, a conversion would come too late.
func (f Fault) makeReal(e ast.Expr) string {
	if e == nil {
		return ""
	}
	if name := f.quotientIn(f.text(e), 0); name != "" {
		if advice := f.beginAsReal(name); advice != "" {
			return advice
		}
		return name + " has lost the remainder of its division. Declare it as a quotient of reals."
	}
	return f.replace(e, f.real(e, divides(e)))
}

// quotientIn returns a variable that began as a quotient and on which code depends, or "".
func (f Fault) quotientIn(code string, depth int) string {
	code = regexp.MustCompile(`\w(?:`+brackets+`)`).ReplaceAllString(code, "")
	for _, name := range regexp.MustCompile(`\b[a-zA-Z]\w*`).FindAllString(code, -1) {
		value, _ := f.declaration(name)
		if !has(`^[\w\s()+*/.-]+$`, value) || has(`^range |\b(?:int|float64|math)\b`, value) ||
			depth > 3 {
			continue
		}
		if strings.Contains(value, "/") {
			return name
		}
		if inner := f.quotientIn(value, depth+1); inner != "" {
			return inner
		}
	}
	return ""
}

// beginAsReal mends the line of this cell in which a variable began as a whole number.
func (f Fault) beginAsReal(name string) string {
	value, line := f.declaration(name)
	start := At(f.Above, line)
	if line == 0 || !has(`^\s*(?:var )?`+word(name)+`\s*:?=`, start.Line) {
		return ""
	}
	spelt := start.asReal(value) + when(has(`^-?\d+$`, value), ".0")
	at := strings.Index(start.Line, "=")
	mended := start.Line[:at] + strings.Replace(start.Line[at:], value, spelt, 1)
	return when(spelt != value, fmt.Sprintf("In line %d write %s", line, strings.TrimSpace(mended)))
}

// mend advises on an operation of which one side is whole and the other real.
func (f Fault) mend(o operation, whole ast.Expr) string {
	name := f.text(whole)
	isChanged := has(`^\s*`+regexp.QuoteMeta(name)+`\s*=[^=]`, f.Line)
	if o.assigns && whole == o.x || isChanged {
		return f.beginAsReal(name)
	}
	return f.makeReal(whole)
}

func mixed(f Fault, quoted string) string {
	for _, o := range f.operations() {
		if o.is(quoted) && strings.Contains(f.Message, "types int") {
			return f.mend(o, o.x)
		} else if o.is(quoted) {
			return f.mend(o, o.y)
		}
	}
	return ""
}

// truncated is for a real constant beside a whole number, if it stands in the line only once.
func truncated(f Fault, constant string) string {
	var advice []string
	for _, o := range f.operations() {
		if same(o.y, constant) {
			advice = append(advice, f.mend(o, o.x))
		} else if same(o.x, constant) {
			advice = append(advice, f.mend(o, o.y))
		}
	}
	return when(len(advice) == 1, strings.Join(advice, ""))
}

// rangeOverValues finds a loop over a list whose index is at fault, and is used as no index.
func rangeOverValues(f Fault, _ string) string {
	lines := strings.Split(f.Above+f.Line, "\n")
	for i := len(lines) - 1; i >= 0; i-- {
		loop := find(`\bfor (\w+) := range (\[\]|[\w.]+\(?)`, lines[i])
		if loop == nil || !f.is(aList, loop[2]) {
			continue
		}
		name := word(loop[1])
		isIndex := has(`\w\[[^\]]*`+name, strings.Join(lines[i:], "\n")+f.Below) ||
			has(`^[ij]$`, loop[1]) && loop[2] != "[]"
		isAtFault := has(name, f.Message) ||
			has(`truncated`, f.Message) && has(name, masked(f.Line))
		if isAtFault && !isIndex {
			mended := strings.Replace(lines[i], "for "+loop[1], "for _, "+loop[1], 1)
			return fmt.Sprintf("In line %d write %s", i+1, strings.TrimSpace(mended))
		}
	}
	return ""
}
