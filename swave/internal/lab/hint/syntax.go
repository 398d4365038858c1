package hint

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

const (
	syntax = `expected |illegal |missing |syntax error|must be `
	// blockEnd is the colon that opens a block of Python, or a brace in its place.
	blockEnd = `\s*[:{]\s*$`
	division = `(` + operand + `(?:\s*[*/%]\s*` + operand + `)*)\s*//\s*`
	floored  = "int(math.Floor(#1 / #2))"
)

// syntaxRules mend the Python that Go cannot parse.
var syntaxRules = []rule{
	{message: syntax, code: `#`, why: "A comment starts with // in Go.", write: "//"},
	{message: syntax, after: lineStart,
		code: `import [\w.]+(?: as \w+|,.*)?\s*$|from [\w.]+ import\b`,
		why:  "Go has no Python modules, and finds its own packages by itself. Remove this line."},
	{message: syntax, after: `\W`, code: `f("_*"|'_*')`, spell: formatted,
		why: "Go has no f-strings."},
	{message: `rune literal|rune constant|character literal`, code: `'(_*)'`,
		why:   "Text takes double quotes in Go.",
		spell: func(_ Fault, g []string) string { return verbatim(strconv.Quote(g[1])) }},
	{message: syntax, after: lineStart, code: `def (\w+)\(([\w, ]*)\):\s*(.*)`, spell: function,
		why: "A function names its types, and has its body in braces."},
	{message: `expected '\(', found`, after: lineStart, code: `func (\w+)\(`, write: "$1 := func(",
		why: "Below %%, a function is the value of a variable."},
	{message: syntax, code: `\blambda ([\w, ]+):\s*(` + item + `)`, why: "Go has no lambda.",
		write: "func($1 float64) float64 { return $2 }"},
	{message: syntax, after: lineStart, spell: comprehension, why: "Go has no comprehensions.",
		code: `(\w+)\s*:?=\s*\[(.+?) for (\w+) in (.+?)(?: if (.+))?\]\s*$`},
	{message: syntax, code: `\S for [\w, ]+ in `,
		why: "Go has no comprehensions. Fill a list in a loop below %%, with append."},
	{message: syntax, after: lineStart, code: `for ([\w, ]+) in (.+?)(` + blockEnd + `)`,
		why:   "Go spells this loop otherwise.",
		spell: func(f Fault, g []string) string { return block(f.loop(g[1], g[2]), g[3]) }},
	{message: syntax, after: lineStart, code: `(if|elif|else|while)\b(.*?)(\s*:\s*$)`,
		spell: branch,
		why:   "A block stands in braces, with any else on the line of the } before it."},
	{message: syntax, code: `\belif\b`, why: "Go has no elif.", write: "else if"},
	{message: syntax, after: lineStart, code: `while\b`, why: "Go has no while.", write: "for"},
	{message: syntax, code: `\bis not\b`, why: "Go has no word is.", write: "!="},
	{message: syntax, code: ` is `, why: "Go has no word is.", write: " == "},
	{message: syntax, after: `(?:[=,(&|]|\b(?:if|for|return|and|or))\s*`,
		code: `not (` + item + `?)(\s+(?:and\b|or\b|&&|\|\|)|\s*[,){]|\s*$)`,
		why:  "Go has ! for not.", write: "!($1)$2"},
	{message: syntax, code: ` and `, why: "Go has && for and.", write: " && "},
	{message: syntax, code: ` or `, why: "Go has || for or.", write: " || "},
	{message: syntax, after: lineStart, code: `(\w+)\s*:?=\s*(.+) if (.+) else (.+)`,
		why: "Go has no if within a value.", spell: conditional},
	{message: syntax, code: division + `(` + operand + `)(` + inside + `[)\]].*)`,
		why: "// starts a comment in Go.", write: floored + "$3"},
	{message: syntax + `|index required`, code: `\[[^\[\]]*:[^\[\]]*:[^\[\]]*\]`,
		why: "A slice has no step in Go. Pick the elements in a loop, or use slices.Reverse."},
	{message: syntax, after: valueStart, code: `\[(` + inside + `)\](\s*(?:[,)}]|\{\s*$|$))`,
		why:   "A list names the type of its elements.",
		spell: func(_ Fault, g []string) string { return suffixed(list(g[1]), "$2") }},
	{message: syntax, after: `=\s*`, code: `\((` + item + `,` + inside + `)\)\s*$`,
		why: "Go has no tuples.", spell: tuple},
	{message: syntax, after: valueStart, code: `\{(\s*["']_*["']\s*:` + inside + `)\}`,
		why: "Go's dict is a map, which names its types.", spell: dict},
	{message: syntax, after: `=\s*`, code: `\{\}`, write: "map[string]float64{}",
		why: "Go's dict is a map, which names its types."},
	{message: syntax,
		code: `(swave\.(?:Settings|Problem|Paper)|show\.Curve)\((\s*\w+\s*[=:]` + inside + `)\)`,
		why:  "Fields are set in braces, with colons.", spell: fields},
	{message: syntax, code: `(\w)\{((?:` + item + `,)*\s*\w+\s*=[^=]` + inside + `)\}`,
		why: "A field is set with a colon.", spell: fields},
	{message: syntax, after: lineStart, code: `([A-Z]\w*)\s*=\s*([^=].*,\s*)$`,
		why: "A field is set with a colon.", write: "$1: $2"},
	{message: syntax, code: `\w\((?:` + item + `,)*\s*\w+\s*=[^=]`,
		why: "Go has no keyword arguments. " +
			"Give the values alone, in the order that the function declares."},
	{message: syntax, after: lineStart, code: `\.[A-Z]`,
		why: "A line cannot start with a dot. Move the dot to the end of the line above."},
	{message: `missing ',' before newline`, after: `[^\s,]`, code: `\s*$`,
		why: "Within brackets, each line ends with a comma.", spell: comma},
}

// silentRules are for Python that compiles.
var silentRules = []rule{
	printRule,
	{after: `=\s*`, code: division + `(\d+)\s*$`,
		why: "// starts a comment in Go, and does not divide.",
		spell: func(_ Fault, g []string) string {
			return when(!has(`^[\d.e]+$|\.\w+\(`, g[1]), floored)
		}},
}

var printRule = rule{after: lineStart, code: `print\(`, write: "fmt.Println(",
	why: "Go's print ends no line, and cannot show lists or results."}

func when(applies bool, text string) string {
	if applies {
		return text
	}
	return ""
}

func suffixed(text, suffix string) string { return when(text != "", text+suffix) }

// verbatim gives up on the user's text if that would be taken for a group.
func verbatim(text string) string { return when(!has(`[$#]\d`, text), text) }

// block opens a body. After a colon, the dots stand for the indented lines.
func block(head, end string) string {
	if strings.Contains(end, "{") {
		return suffixed(head, " {")
	}
	return suffixed(head, " { … }")
}

func branch(_ Fault, g []string) string {
	keyword := strings.NewReplacer("elif", "else if", "while", "for").Replace(g[1])
	return block(keyword+"$2", g[3])
}

// loop returns the head of Python's loop of some names over a source.
func (f Fault) loop(names, source string) string {
	call := find(`^(range|enumerate)\((.*)\)$`, source)
	switch {
	case call != nil && call[1] == "enumerate":
		return when(len(items(call[2])) == 1, "for "+names+" := range "+call[2])
	case call != nil:
		return counted(names, items(call[2]))
	case strings.HasSuffix(source, ".items()"):
		return "for " + names + " := range " + strings.TrimSuffix(source, ".items()")
	case strings.Contains(names, ","):
		return ""
	case has(`^[(\[].*[)\]]$`, source):
		source = list(source[1 : len(source)-1])
	case f.is(`map\[`, source):
		return "for " + names + " := range " + source
	}
	return when(source != "", "for _, "+names+" := range "+verbatim(source))
}

func counted(name string, bounds []string) string {
	if len(bounds) == 1 {
		return "for " + when(name != "_", name+" := ") + "range " + bounds[0]
	}
	if len(bounds) == 0 || name == "_" {
		return ""
	}
	test, step := " < ", "++"
	if len(bounds) > 2 {
		step = " += " + bounds[2]
		if bounds[2][0] == '-' {
			test = " > "
		}
	}
	return "for " + name + " := " + bounds[0] + "; " + name + test + bounds[1] + "; " + name + step
}

func comprehension(f Fault, g []string) string {
	head, body := f.loop(g[3], g[4]), "$1 = append($1, #2)"
	if g[5] != "" {
		body = "if $5 { " + body + " }"
	}
	isSimple := !has(` for |["']`, g[2]+g[4]+g[5]) && !has(word(g[1]), g[2]+" "+g[4])
	return when(f.isInProgram() && head != "" && isSimple,
		"var $1 []float64; "+head+" { "+body+" }")
}

func conditional(f Fault, g []string) string {
	value, _ := f.declaration(g[1])
	write := "$1 := $4; if $3 { $1 = $2 }"
	if value != "" && has(word(g[1]), f.Above) {
		write = "if $3 { $1 = $2 } else { $1 = $4 }"
	}
	return when(f.isInProgram() && !has(` if `, g[2]+g[4]), write)
}

func function(f Fault, g []string) string {
	head := "func $1("
	if f.isInProgram() {
		head = "$1 := func("
	}
	head += suffixed(g[2], " float64") + ")"
	body := g[3] + find(`^(?:[ \t].*\n?|\n)*`, f.Below)[0]
	head += when(has(`\breturn \S`, body), " float64")
	if g[3] != "" {
		return head + " { $3 }"
	}
	return block(head, ":")
}

// typeOf returns the type that all the values have by their looks, or "".
func typeOf(values []string) string {
	for _, kind := range [][2]string{
		{`^[-+]?(\.?\d|math\.)`, "float64"}, {`^["']`, "string"}, {`^(?i:true|false)$`, "bool"},
		{`^swave\.(AVF|Corrected|CrankNicolson|Euler|Leapfrog|Milstein|` +
			`Paper|Taylor|Trigonometric)\b`, "swave.Scheme"},
		{`^swave\.Expr\(`, "swave.Function"},
	} {
		if !slices.ContainsFunc(values, func(value string) bool { return !has(kind[0], value) }) {
			return kind[1]
		}
	}
	return ""
}

func list(elements string) string {
	if has(`^\s*\[[-\d]`, elements) {
		rows := strings.NewReplacer("[", "{", "]", "}").Replace(elements)
		return when(has(`^[-\d.e\s,{}]*$`, rows) && !has(`\{\s*\{`, rows), "[][]float64{"+rows+"}")
	}
	kind := typeOf(items(elements))
	return when(kind != "", verbatim("[]"+kind+"{"+elements+"}"))
}

func tuple(f Fault, g []string) string {
	if has(`^[\w\s]+,[\w\s,]+:?=`, f.Line) {
		return "$1"
	}
	return list(g[1])
}

func dict(_ Fault, g []string) string {
	kind := typeOf(lists.Map(items(g[1]), func(entry string) string {
		return strings.TrimSpace(entry[strings.Index(masked(entry), ":")+1:])
	}))
	return when(kind != "", "map[string]"+kind+"{$1}")
}

func fields(_ Fault, g []string) string {
	entries := items(g[2])
	for i, entry := range entries {
		if set := find(`^(\w)(\w*)\s*[=:]\s*(.*)`, entry); set != nil {
			entries[i] = strings.ToUpper(set[1]) + set[2] + ": " + set[3]
		}
	}
	return verbatim(g[1] + "{" + strings.Join(entries, ", ") + "}")
}

// comma is no remedy where the line opens a bracket that nothing closes.
func comma(f Fault, _ []string) string {
	rest := masked(f.Above + f.Line + "\n" + f.Below)
	isClosed := strings.Count(rest, "(") == strings.Count(rest, ")") &&
		strings.Count(rest, "{") == strings.Count(rest, "}")
	return when(isClosed && !strings.Contains(f.Line, "//"), ",")
}

// formatted turns an f-string into a call of fmt.Sprintf.
func formatted(_ Fault, g []string) string {
	var format, values string
	for rest := g[1][1 : len(g[1])-1]; rest != ""; {
		piece := find(`^(?:([^{}]+)|\{([^{}:=!]+)(=?)(?::(\d*\.\d+[efg]|\d*d))?\})`, rest)
		if piece == nil {
			return ""
		}
		rest = rest[len(piece[0]):]
		format += strings.NewReplacer("%", "%%", `\"`, `\"`, `"`, `\"`).Replace(piece[1])
		value, verb := piece[2], piece[4]
		if value == "" {
			continue
		}
		format += when(piece[3] != "", value+"=") + "%" + verb + when(verb == "", "v")
		if has(`[efg]`, verb) {
			value = Fault{}.asReal(value)
		}
		values += ", " + value
	}
	return verbatim(`fmt.Sprintf("` + format + `"` + values + ")")
}
