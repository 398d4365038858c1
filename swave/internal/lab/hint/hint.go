// Package hint says what to type in place of a line that Go refuses, for readers who know Python.
package hint

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Fault is a compiler's message with its place.
type Fault struct {
	Message string
	// Line is the line at fault, and Above is the text of its cell before it.
	Line, Above string
	// Earlier holds the cells that ran before.
	Earlier []string
}

// For returns one line of advice, or "".
func For(f Fault) string {
	if f.says(". Write ", " write ") {
		return "" // the lab's own checks bring their advice along
	}
	finders := []func(Fault) string{power, quotes, python, outsideProgram, undefined, byMessage}
	for _, find := range finders {
		if advice := find(f); advice != "" {
			return advice
		}
	}
	return ""
}

var (
	literals  = regexp.MustCompile("\"(\\\\.|[^\"\\\\])*\"|`[^`]*`|//.*")
	operand   = `(?:[\w.]+(?:\([^()]*\)|\[[^\[\]]*\])?|\([^()]*\))`
	powers    = regexp.MustCompile(`(` + operand + `)\s*(\*\*|\^)\s*(-?` + operand + `)`)
	quoted    = regexp.MustCompile(`'([^']*)'`)
	separator = regexp.MustCompile(`(?m)^(//gonb:)?%(%|main)`)
	assigned  = regexp.MustCompile(`^\s*(\w+(?:, *\w+)*)\s*:?=\s*([^=].*)`)
)

// code is the line without its strings and comments.
func (f Fault) code() string { return literals.ReplaceAllString(f.Line, `""`) }

func (f Fault) says(parts ...string) bool {
	for _, part := range parts {
		if strings.Contains(f.Message, part) {
			return true
		}
	}
	return false
}

func (f Fault) isSyntax() bool {
	return f.says("expected ", "illegal ", "missing ", "syntax error")
}

func power(f Fault) string {
	found := powers.FindStringSubmatch(f.code())
	if found == nil || !f.says("cannot indirect", "operator ^ not defined", "^", "truncated to") {
		return ""
	}
	spelling := fmt.Sprintf("math.Pow(%s, %s)", found[1], found[3])
	base, errBase := strconv.Atoi(found[1])
	exponent, errExponent := strconv.Atoi(found[3])
	value := math.Pow(float64(base), float64(exponent))
	if errBase == nil && errExponent == nil && exponent >= 0 && value < 1e15 {
		spelling = fmt.Sprintf("%.0f", value)
	}
	return fmt.Sprintf("Outside formulas Go has no %s for powers. Write %s", found[2], spelling)
}

func quotes(f Fault) string {
	found := quoted.FindStringSubmatch(f.code())
	if found == nil || !f.says("rune literal", "rune constant", "character literal") {
		return ""
	}
	return fmt.Sprintf("Text takes double quotes in Go. Write %q", found[1])
}

// habits are lines of Python, each with its Go. $1 stands for what the first brackets match.
var habits = []struct{ pattern, advice string }{
	{`#`, "A comment starts with // in Go."},
	{`^\s*(import \w|from \w+ import)`, "Go finds its standard packages by itself, " +
		"and has no NumPy. Remove the line, and write math.Sin(x) or math.Pi."},
	{`^\s*def (\w+)`, "Write a function above %% as func $1(x float64) float64 { return … }"},
	{`\blambda\b`, "Write a function as func(x float64) float64 { return … }"},
	{`^\s*for (\w+) in range\((\w+)\)`, "Write for $1 := range $2 { … }"},
	{`^\s*for (\w+) in (\w+):`, "Write for _, $1 := range $2 { … }"},
	{`^\s*for (\w+) in \[(.*)\]`, "Write for _, $1 := range []float64{$2} { … }"},
	{`^\s*for (\w+) in `, "Write for $1 := first; $1 < end; $1++ { … }"},
	{`^\s*if (.*):\s*$`, "Write if $1 { … }"},
	{`^\s*while (.*):\s*$`, "Write for $1 { … }"},
	{`\s(and|or|not)\s`, "Write && for and, || for or, and ! for not."},
	{`[=:,(]\s*\[([^\[\]]*,[^\[\]]*)\]`, "Write a list as []float64{$1}"},
	{`(Settings|Problem|Paper)\(`, "Write swave.$1{Name: value, …}, with braces and colons."},
	{`[{,]\s*([A-Z]\w*)\s*=[^=]`, "A field is set with a colon. Write $1: …"},
}

func python(f Fault) string {
	if !f.isSyntax() {
		return ""
	}
	for _, habit := range habits {
		pattern := regexp.MustCompile(habit.pattern)
		if at := pattern.FindStringSubmatchIndex(f.code()); at != nil {
			return string(pattern.ExpandString(nil, habit.advice, f.code(), at))
		}
	}
	return ""
}

func outsideProgram(f Fault) string {
	if !f.says("expected declaration", "outside function body") || separator.MatchString(f.Above) {
		return ""
	}
	if found := assigned.FindStringSubmatch(f.Line); found != nil {
		return fmt.Sprintf("To keep it for later cells, write var %s = %s. For this cell only, "+
			"put a line with %%%% above, and write %[1]s := %[2]s", found[1], found[2])
	}
	return "Put a line with just %% above this one. Statements go below %%; var and func go above."
}

var pythonNames = map[string]string{
	"True": "true", "False": "false", "None": "nil", "float": "float64", "str": "fmt.Sprint",
	"pi": "math.Pi", "sin": "math.Sin", "cos": "math.Cos", "exp": "math.Exp", "log": "math.Log",
	"sqrt": "math.Sqrt", "abs": "math.Abs", "np": "math, as in math.Sin(x) and math.Pi",
	"plt": "show, as in show.Lines(…).Show()",
}

func undefined(f Fault) string {
	name, isUndefined := strings.CutPrefix(f.Message, "undefined: ")
	name, _, _ = strings.Cut(name, " ")
	if !isUndefined || strings.Contains(name, ".") {
		return ""
	}
	found := assigned.FindStringSubmatch(f.Line)
	if found != nil && hasWord(found[1], name) && !hasWord(found[2], name) {
		return fmt.Sprintf("A new variable takes := in Go. Write %s := %s", found[1], found[2])
	}
	const before = `(?m)^\s*(var\s+)?(\w+,\s*)*`
	local := regexp.MustCompile(before + regexp.QuoteMeta(name) + `\b[\w, ]*:?=`)
	for _, cell := range f.Earlier {
		if at := separator.FindStringIndex(cell); at != nil && local.MatchString(cell[at[1]:]) {
			return fmt.Sprintf("%s ended with its cell, as it stood below %%%%. To keep it, "+
				"write var %[1]s = … above the %%%% of that cell, and run it again.", name)
		}
	}
	switch {
	case name == "swave":
		return `Put import "github.com/stochwave/stochwave/swave" at the top of the cell.`
	case name == "show":
		return `Put import "github.com/stochwave/stochwave/swave/show" at the top of the cell.`
	case pythonNames[name] != "":
		return "Write " + pythonNames[name]
	case hasWord(f.Above, name):
		return ""
	}
	return fmt.Sprintf("Check the spelling, or first run the cell with var %s = …", name)
}

func hasWord(text, word string) bool {
	return regexp.MustCompile(`\b` + regexp.QuoteMeta(word) + `\b`).MatchString(text)
}

// messages are the compiler's, each with its advice.
var messages = []struct{ pattern, advice string }{
	{`1 variable but ([\w.]+) returns 2 values`,
		"It returns a result and an error. Write show.Must($1(…)) to get the result."},
	{`multiple-value ([\w.]+)\(`,
		"It returns a result and an error. Write show.Must($1(…)) to get the result."},
	{`too many arguments in call to (show\.(?:Energy|HeatMap|Surface|Animation|Probes|Work))`,
		"A helper returns a result and an error. Write $1(show.Must(…))"},
	{`cannot use ("[^"]*") \(untyped string constant\) as swave.Function`, "Write swave.Expr($1)"},
	{`cannot use ([\d.]+) \(untyped \w+ constant\) as swave.Function`, `Write swave.Expr("$1")`},
	{`cannot use (\w+) ?/ ?(\w+) \(value of type int\) as float64`,
		"Write float64($1) / float64($2)"},
	{`cannot use (.+) \(\w+ of type int\) as float64`,
		"Go does not mix whole numbers and reals. Write float64($1), or start it as 1.0."},
	{`mismatched types (int and float64|float64 and int)`,
		"Go does not mix whole numbers and reals. Write float64(n) for the whole number n."},
	{`truncated to int|\(truncated\)`,
		"A variable that starts as a whole number stays one. Start it as in x := 1.0"},
	{`declared and not used: (\w+)`, "Use $1, as in fmt.Println($1), or remove it. " +
		"To keep it for later cells, write var $1 = … above the %%."},
	{`no new variables on left side of :=`, "The variable exists. Write = to change it."},
	{`^(.{1,60}?) \(.*\) is not used$`, "A cell shows only what it prints. Write fmt.Println($1)"},
	{`missing ',' before newline|unexpected newline in (composite|argument)`,
		"End the line with a comma, also before the closing bracket."},
	{`assignment to entry in nil map`,
		`Make the map first: Parameters: map[string]float64{"c": 1}`},
}

func byMessage(f Fault) string {
	for _, known := range messages {
		pattern := regexp.MustCompile(known.pattern)
		if at := pattern.FindStringSubmatchIndex(f.Message); at != nil {
			return string(pattern.ExpandString(nil, known.advice, f.Message, at))
		}
	}
	return ""
}
