package hint

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

const (
	outside    = `expected declaration|outside function body`
	assignment = `(\w+(?:, *\w+)*)\s*:?=\s*([^=].*)`
	undefined  = `^undefined: (\w+)`
	numpy      = `(?:np\.|numpy\.|math\.)?`
	oneList    = `\((` + item + `)\)`
	withFloats = `Put import "gonum.org/v1/gonum/floats" at the top of the cell.`
)

// cellRules put statements and declarations on their sides of the one %%.
var cellRules = []rule{
	{message: outside, after: lineStart, code: assignment,
		why: "Outside the part below %%, a variable takes var, and later cells can use it.",
		spell: func(f Fault, g []string) string {
			value, _ := f.declaration(g[1])
			isNew := !has(word(g[1]), g[2]) && !(value != "" && has(word(g[1]), f.Above))
			return when(!f.isInProgram() && isNew && !has(` if `, masked(g[2])), "var $1 = $2")
		}},
	{message: outside, why: "Statements go below %%; var and func go above.",
		advise: func(f Fault, _ string) string {
			switch {
			case f.isInProgram() || has(separator, f.Line) || has(`^\s*[})]`, f.Line):
				return ""
			case has(separator, f.Below):
				return "Move this statement below the %% that the cell has."
			}
			return "Put a line with just %% above this one."
		}},
}

// fromPython holds the names that need only another spelling.
var fromPython = map[string]string{
	"True": "true", "False": "false", "None": "nil", "float": "float64", "str": "fmt.Sprint",
	"pi": "math.Pi", "inf": "math.Inf(1)", "nan": "math.NaN()",
}

// functions are those of one real number. Python rounds halves to the even neighbour.
var functions = map[string]string{
	"sin": "Sin", "cos": "Cos", "tan": "Tan", "exp": "Exp", "log": "Log", "log2": "Log2",
	"log10": "Log10", "sqrt": "Sqrt", "abs": "Abs", "fabs": "Abs", "floor": "Floor", "ceil": "Ceil",
	"sinh": "Sinh", "cosh": "Cosh", "tanh": "Tanh", "atan": "Atan", "arctan": "Atan",
	"round": "RoundToEven",
}

var anyFunction = strings.Join(slices.Sorted(maps.Keys(functions)), "|")

// fromModule is what the compiler says of Python's functions. goimports does not import math for
// a name in lower case.
const fromModule = `^undefined: ([\w.]+)|not exported by package math|cannot be ordered`

// nameRules are for names that Go does not know.
var nameRules = []rule{
	{message: undefined, after: lineStart, code: assignment, why: "A new variable takes := in Go.",
		spell: func(f Fault, g []string) string {
			name := word(find(undefined, f.Message)[1])
			// Within a block, := would make a variable that ends with the block.
			isOuter := strings.Count(f.Above, "{") > strings.Count(f.Above, "}") &&
				has(`(?ms)^\}.*`+name, f.Below)
			return when(has(name, g[1]) && !has(name, masked(g[2])) && !isOuter, "$1 := $2")
		}},
	{message: undefined, advise: endedWithItsCell,
		why: "@ ended with its cell, as it stood below %%."},
	{message: undefined, after: wordStart, code: `(?:@\.(\w+)|(@))\b`,
		why: "Go spells this otherwise.",
		spell: func(_ Fault, g []string) string {
			return when(g[2] != "" || has(`^(np|numpy|math)\.`, g[0]), fromPython[g[1]+g[2]])
		}},
	{message: `^undefined: (?:np|numpy|math)$`, code: `\b(?:np|numpy|math)\.e\b`, write: "math.E",
		why: "Go spells this otherwise."},
	{message: fromModule, after: wordStart,
		code: `(?:(?:np|numpy|math)\.)?(` + anyFunction + `)` + oneList,
		why:  "Go has this in the package math, for one real number.",
		spell: func(f Fault, g []string) string {
			return when(!f.is(aList, g[2]), "math."+functions[g[1]]+"(#2)")
		}},
	{message: fromModule, after: wordStart, code: numpy + `round\((` + item + `),\s*(\d)\)`,
		why: "Go rounds to whole numbers only.", write: "(math.RoundToEven(1e$2*(#1)) / 1e$2)"},
	{message: fromModule, after: wordStart,
		code: numpy + `(?:pow|power)\((` + item + `),\s*(` + item + `)\)`,
		why:  "Go has this in the package math.", write: "math.Pow(#1, #2)"},
	{message: fromModule, after: wordStart,
		code: numpy + `linspace\((` + item + `),\s*(` + item + `),\s*(` + item + `)\)`,
		why:  "Go has no NumPy. " + withFloats, write: "floats.Span(make([]float64, $3), #1, #2)"},
	{message: fromModule, after: wordStart, code: numpy + `zeros\(([^(),]+|len\(\w+\))\)`,
		why: "Go has no NumPy.", write: "make([]float64, $1)"},
	{message: fromModule, after: wordStart, code: numpy + `array` + oneList,
		why: "Go has no NumPy, and a list serves as an array.", write: "$1"},
	{message: fromModule, after: wordStart, code: numpy + `sum` + oneList,
		why: "Go has no sum. " + withFloats, write: "floats.Sum($1)"},
	{message: fromModule, after: wordStart, code: numpy + `mean` + oneList,
		why: "Go has no NumPy.", write: "swave.Mean($1).Value"},
	{message: fromModule, after: wordStart, code: numpy + `m(ax|in)` + oneList,
		why: "Go's max and min take numbers, and no list.", write: "slices.M$1($2)"},
	{message: `^undefined: plt`, code: `\bplt\.plot\((\w+),\s*(\w+)\)`,
		why:   "The package show draws.",
		write: `show.Lines("x", "y", show.Curve{X: $1, Y: $2}).Show()`},
	{message: `^undefined: plt`, code: `\bplt\.(?:show|figure|legend)\(\)`,
		why: "A figure of the package show needs no such call. Remove this line."},
	{message: `^undefined: plt`,
		why: "The package show draws: see show.Lines, and a figure's LogLog, Titled and Save."},
	{message: `^undefined: (?:np|numpy)$`,
		why: "Go has no NumPy. Work on a list in a loop, with the functions of the package math."},
	{message: `^undefined: fmt`, code: `\bfmt\.print(ln|f)\b`, write: "fmt.Print$1",
		why: "The names in a package start with a capital."},
	{message: `\.(\w+) .*but (?:does )?have (?:field |method )?\w+\)`, code: `\.@\b`,
		why:   "Capitals matter in Go.",
		spell: func(f Fault, _ []string) string { return "." + find(`(\w+)\)$`, f.Message)[1] }},
	{message: `^undefined: (math|fmt|swave|show|slices|strings)$`, code: `\b@\.[a-z]`,
		why: "The names in a package start with a capital. Type @. and press Tab to see them."},
	{message: `^undefined: swave$`,
		why: `Put import "github.com/stochwave/stochwave/swave" at the top of the cell.`},
	{message: `^undefined: show$`,
		why: `Put import "github.com/stochwave/stochwave/swave/show" at the top of the cell.`},
	{message: undefined + `$`, after: wordStart, code: `@(?:[^\w.(]|\.[A-Z]|$)`,
		advise: func(f Fault, name string) string {
			return when(!has(word(name), f.Above) && !has(`^(math|fmt|slices|strings)$`, name),
				"Check the spelling, or first run the cell with var "+name+" = …")
		}},
}

func endedWithItsCell(f Fault, name string) string {
	local := `(?m)^\s*(var\s+)?(\w+,\s*)*` + word(name) + `[\w, ]*:?=`
	for _, cell := range f.Earlier {
		at := regexp.MustCompile(separator).FindStringIndex(cell)
		if at != nil && has(local, cell[at[1]:]) {
			return "To keep it, write var " + name +
				" = … above the %% of that cell, and run it again."
		}
	}
	return ""
}
