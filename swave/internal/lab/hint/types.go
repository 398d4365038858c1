package hint

import (
	"go/ast"
	"go/token"
	"strings"
)

const (
	twoValues = `(?:1 variable but |multiple-value )(swave\.\w+)`
	must      = "It returns a result and an error."
	noArrays  = "Go computes with one number at a time. Work on the elements of a list in a loop."
)

// typeRules are for values that are used as those of another type.
var typeRules = []rule{
	{message: twoValues, code: `@\(` + inside + `\)`, why: must, write: "show.Must($0)"},
	{message: twoValues, why: must + " Wrap the call in show.Must to get the result."},
	{message: `too many arguments in call to (show\.\w+)`, after: `@\(`,
		code: `swave\.(?:Run|Energy|Exact|Convergence|Work|Expect)\w*\(` + inside + `\)`, why: must,
		write: "show.Must($0)"},
	{message: `cannot use (".*"|-?[\d.]+) \(untyped \w+ constant.*\) as swave.Function`,
		why: "A coefficient is a formula.", advise: replacing(func(_ Fault, value string) string {
			return `swave.Expr("` + strings.Trim(value, `"`) + `")`
		})},
	{message: `missing argument in conversion to (?:swave|scheme)\.(\w+)`, code: `\.@\(\)`,
		why:   "This is a type, whose value takes braces.",
		spell: func(_ Fault, g []string) string { return strings.TrimSuffix(g[0], "()") + "{}" }},
	{message: `^((?:swave|scheme)\.\w+) \(type\) is not an expression`, code: `(@)([^\w{(]|$)`,
		why: "This is a type, whose value takes braces.", write: "$1{}$2"},
	{message: `must not be negative`,
		code: `([\w.]+(?:\[[^\[\]]*\])*)\[([^\[\]]*:)?\s*-(\d+)\s*([:\]])`,
		why:  "Go does not count from the end.", write: "$1[$2len($1)-$3$4"},
	{message: `\.append undefined`, after: lineStart,
		code: `(` + operand + `)\.append\((` + inside + `)\)`,
		why:  "append is a function, which returns the longer list.", write: "$1 = append($1, $2)"},
	{message: `^append\(.* is not used`, after: lineStart, code: `append\((` + item + `),`,
		why: "append returns the longer list.", write: "$1 = $0"},
	{message: `illegal types for operand: print`, after: printRule.after, code: printRule.code,
		why: printRule.why, write: printRule.write},
	{message: `cannot use (.+) \(.*\[\]show\.Curve\) as show\.Curve`,
		why:    "Three dots hand over a list.",
		advise: replacing(func(_ Fault, curves string) string { return curves + "..." })},
	{message: `\[\]float64\) as show\.Curve`, after: `\.With\(`, code: `([\w.]+),\s*([\w.]+)\)`,
		why: "With takes curves.", write: "show.Curve{X: $1, Y: $2})"},
	{message: `show\.Figure\) as show\.Curve`,
		why: "This takes a show.Curve, and no figure. show.Row puts figures side by side."},
	{message: `operator . not defined on (.+) \(.*\bField\)|\.Field\b`,
		why: "A Field has methods in place of operators.", advise: fieldMethod},
	{message: `(?:mismatched types|operator . not defined on|cannot convert).*\[\]float64|` +
		`\[\]float64\) as float64 value in argument to math`, why: noArrays},
	{message: `declared and not used: (\w+)`, code: `^\s*for\b`,
		why: "Go refuses a variable that nothing uses. Use @, or leave it out of the loop."},
	{message: `declared and not used: (\w+)`, why: "Go refuses a variable that nothing uses. " +
		"Use @ or remove it. To keep it for later cells, declare it with var above the %%."},
	{message: `no new variables on left side of :=`, code: `:=`, why: "The variable exists.",
		write: "="},
	{message: `\) is not used$`, after: lineStart, code: `[^/;]*[^/;\s]`,
		why: "A cell shows only what it prints.",
		spell: func(f Fault, g []string) string {
			isWhole := g[0] == strings.TrimSpace(f.Line) && !has(`[{}]`, g[0])
			return when(isWhole && !has(`of type func|built-in`, f.Message), "fmt.Println($0)")
		}},
	{message: `assignment to entry in nil map`,
		why: `Make the map first, as in Parameters: map[string]float64{"c": 1}`},
}

// fieldMethod respells the operation at fault.
func fieldMethod(f Fault, left string) string {
	mismatch := find(`operation: (.+) \(mismatched types (.+) and (.+)\)`, f.Message)
	for _, o := range f.operations() {
		x, y := f.text(o.x), f.text(ast.Unparen(o.y))
		var write string
		switch {
		case mismatch == nil && same(o.x, left):
			methods := map[token.Token]string{
				token.ADD: ".Plus(", token.SUB: ".Minus(", token.MUL: ".Times(",
			}
			write = when(methods[o.op] != "", x+methods[o.op]+y+")")
		case mismatch == nil || !o.is(mismatch[1]):
		case o.op == token.MUL && strings.HasSuffix(mismatch[3], "Field"):
			write = f.text(o.y) + ".Scale(" + f.asReal(f.text(ast.Unparen(o.x))) + ")"
		case o.op == token.MUL:
			write = x + ".Scale(" + f.asReal(y) + ")"
		case o.op == token.QUO && strings.HasSuffix(mismatch[2], "Field"):
			write = x + ".Scale(" + f.asReal("1/"+f.text(o.y)) + ")"
		}
		if write != "" {
			return f.replace(o.node, when(o.assigns, x+" = ")+write)
		}
	}
	for _, c := range f.nodes() {
		if minus, isUnary := c.node.(*ast.UnaryExpr); isUnary && minus.Op == token.SUB &&
			same(minus.X, left) {
			return f.replace(minus, f.text(minus.X)+".Scale(-1)")
		}
	}
	return ""
}
