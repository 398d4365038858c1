// Package hint says what to type in place of a line that Go refuses, for readers who know Python.
//
// A hint gives the reason, and then the whole corrected line. A wrong hint is worse than none, so
// where the meaning is in doubt it gives the reason alone.
package hint

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Fault is a compiler's message with its place.
type Fault struct {
	Message string
	// Line is the line at fault. Above and Below are the text of its cell before and after it.
	Line, Above, Below string
	// Earlier holds the cells that ran before.
	Earlier []string
}

// A rule applies where both of its patterns match. They are compiled on demand, because the program
// that holds them starts anew for each cell.
type rule struct {
	// message is a pattern for the compiler's words. @ in the other fields is its first group.
	message string
	// code is a pattern for the text to replace, and after is one for what must precede that.
	after, code string
	why         string
	// write is the replacement. $1 is the first group of code, and #1 is that as a real number.
	write string
	// spell returns write from the groups of code, or "" if the rule does not apply after all.
	spell func(f Fault, groups []string) string
	// advise does the same for what follows why, where that is no replacement of code.
	advise func(f Fault, subject string) string
}

// rules are in the order in which they are tried.
var rules = slices.Concat(syntaxRules, cellRules, nameRules, numberRules, typeRules)

// For returns one line of advice, or "".
func For(f Fault) string {
	advice, _ := firstOf(rules, f)
	return advice
}

// Warnings returns advice on the lines of a cell that compile, but do another thing than in Python.
func Warnings(cell string) (warnings []string) {
	for _, line := range strings.Split(cell, "\n") {
		// This runs before each cell, so few lines may get as far as the patterns.
		_, comment, _ := strings.Cut(line, "//")
		_, noNumber := strconv.Atoi(strings.TrimSpace(comment))
		if noNumber != nil && !strings.HasPrefix(strings.TrimSpace(line), "print(") {
			continue
		}
		if advice, _ := firstOf(silentRules, Fault{Line: line}); advice != "" {
			warnings = append(warnings, advice)
		}
	}
	return warnings
}

// At returns the place of a cell's line, counted from 1.
func At(cell string, line int) Fault {
	lines := strings.Split(cell, "\n")
	i := max(1, min(line, len(lines))) - 1
	above := strings.Join(append(lines[:i:i], ""), "\n")
	return Fault{Line: lines[i], Above: above, Below: strings.Join(lines[i+1:], "\n")}
}

func firstOf(rules []rule, f Fault) (advice string, applied *rule) {
	if has(`\. Write | write `, f.Message) {
		return "", nil // the lab's own checks bring their advice along
	}
	for i := range rules {
		if advice := rules[i].apply(f); advice != "" {
			return advice, &rules[i]
		}
	}
	return "", nil
}

func (r rule) apply(f Fault) string {
	said := find(r.message, f.Message)
	if said == nil {
		return ""
	}
	subject := append(said, "")[1]
	pattern := "(?:" + r.after + ")(" + r.code + ")"
	pattern = strings.ReplaceAll(pattern, "@", regexp.QuoteMeta(subject))
	at := regexp.MustCompile(pattern).FindStringSubmatchIndex(masked(f.Line))
	if at == nil {
		return ""
	}
	var groups []string
	for span := range slices.Chunk(at[2:], 2) {
		groups = append(groups, f.Line[max(0, span[0]):max(0, span[1])])
	}
	if r.message == fromModule && !strings.HasPrefix(groups[0], subject) {
		return "" // another name is at fault
	}
	why := strings.ReplaceAll(r.why, "@", subject)
	write := r.write
	switch {
	case r.advise != nil:
		advice := r.advise(f, subject)
		return when(advice != "", strings.TrimSpace(why+" "+advice))
	case r.spell != nil:
		if write = r.spell(f, groups); write == "" {
			return ""
		}
	case write == "":
		return why
	}
	write = regexp.MustCompile(`[$#]\d`).ReplaceAllStringFunc(write, func(mark string) string {
		if mark[0] == '#' {
			return f.asReal(groups[mark[1]-'0'])
		}
		return groups[mark[1]-'0']
	})
	return why + " " + f.propose(at[2], at[3], write)
}

// propose spells the line with a part of it replaced.
func (f Fault) propose(from, to int, text string) string {
	return "Write " + strings.TrimSpace(f.Line[:from]+text+f.Line[to:])
}

// Patterns for pieces of code. Brackets may nest three deep.
const (
	plain  = `[^()\[\]{}]`
	nested = `[(\[{](?:` + plain + `|[(\[{](?:` + plain +
		`|[(\[{]` + plain + `*[)\]}])*[)\]}])*[)\]}]`
	inside    = `(?:` + plain + `|` + nested + `)*`
	item      = `(?:[^()\[\]{},]|` + nested + `)+`
	brackets  = `(?:\(` + inside + `\)|\[` + inside + `\])`
	operand   = `(?:\d[\d.]*e-\d+|(?:[\w.]+|\(` + inside + `\))(?:` + brackets + `|\.\w+)*)`
	lineStart = `^\s*`
	wordStart = `^|[^\w.]`
	// valueStart precedes a value, so that a bracket after it is no index and no call.
	valueStart = `(?:[=:,(]|\breturn|\brange)\s*`
	separator  = `(?m)^[ \t]*(?://gonb:)?%(?:%|main)`
)

func find(pattern, text string) []string {
	return regexp.MustCompile(pattern).FindStringSubmatch(text)
}

func has(pattern, text string) bool { return find(pattern, text) != nil }

func word(name string) string { return `\b` + regexp.QuoteMeta(name) + `\b` }

// masked blots out what stands in quotes and comments, and keeps every position.
// What follows // is kept if it could be a divisor.
func masked(line string) string {
	texts := regexp.MustCompile(`"(\\.|[^"\\])*"|'[^']*'|` + "`[^`]*`" + `|#.*|//.*`)
	return texts.ReplaceAllStringFunc(line, func(text string) string {
		if has(`^//\s*\d+\s*$|^//`+inside+`[)\]]`, text) {
			return text
		}
		if text[0] == '#' || text[0] == '/' {
			return text[:1] + strings.Repeat(" ", len(text)-1)
		}
		return text[:1] + strings.Repeat("_", len(text)-2) + text[:1]
	})
}

// items splits a list at its outermost commas.
func items(list string) (parts []string) {
	for _, at := range regexp.MustCompile(item).FindAllStringIndex(masked(list), -1) {
		if part := strings.TrimSpace(list[at[0]:at[1]]); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

func (f Fault) isInProgram() bool { return has(separator, f.Above) }

// declaration returns the value with which a name last began, and the number of that line if it is
// in this cell. For a parameter, or a variable without a value, it returns the type.
func (f Fault) declaration(name string) (value string, line int) {
	pattern := regexp.MustCompile(
		`(?:\bvar ` + word(name) + `\s*=|` + word(name) + `\s*:=)\s*([^;]*)|` +
			word(name) + ` ((?:\[\])*(?:float64|int|string))\b`)
	for age, cell := range slices.Backward(append(slices.Clip(f.Earlier), f.Above)) {
		for i, text := range slices.Backward(strings.Split(cell, "\n")) {
			text, _, _ = strings.Cut(text, "//")
			if found := pattern.FindStringSubmatch(text); found != nil {
				if age == len(f.Earlier) {
					line = i + 1
				}
				return strings.TrimSpace(found[1] + found[2]), line
			}
		}
	}
	return "", 0
}

// is reports whether code, or the value that it names, starts with a pattern.
func (f Fault) is(pattern, code string) bool {
	value, _ := f.declaration(code)
	return has(`^(?:`+pattern+`)`, code) || has(`^(?:`+pattern+`)`, value)
}

const aList = `\[|make\(\[|swave\.Dyadic\(|floats\.Span\(`
