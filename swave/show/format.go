package show

import (
	"cmp"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"
)

var (
	// placeholder matches a verb of Go with its flags and index, or a field of Python's format with
	// its index and specification.
	placeholder = regexp.MustCompile(`%%|%([-+#0]*\d*(?:\.\d*)?)(?:\[(\d+)\])?([a-zA-Z])|` +
		`\{(\w*)(?:![rs])?(?::([^{}]*))?\}`)
	pythonSpec = regexp.MustCompile(`^([<>]?)(\+?\d*)[,_]?(\.\d+)?([a-zA-Z%]?)$`)
	// percentInProse is as in "50 % done", where Go would read the verb "% d".
	percentInProse = regexp.MustCompile(`(^|[^%])% [a-zA-Z]{2}`)
)

// formatted shows a paragraph as by fmt.Printf. Where the format does not fit its values, it shows
// what was meant, and a note on how to write that.
func formatted(style, lead, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	var advice string
	if strings.Contains(text, "%!") || percentInProse.MatchString(format) {
		text, advice = asMeant(format, args)
	}
	out := output{text: lead + text, html: paragraph(style, lead+text)}
	if advice != "" {
		out.text += "\nNote: " + advice
		out.html += paragraph(noteStyle, advice)
	}
	display(out)
}

// asMeant fills in the placeholders of Go and of Python. Any other % is a percent sign.
func asMeant(format string, args []any) (text, advice string) {
	next, used := 0, 0
	// Where Go's verbs take all values, braces are text, as in u_{n}.
	verbs := 0
	for _, part := range placeholder.FindAllStringSubmatch(format, -1) {
		verbs += len(part[3])
	}
	text = placeholder.ReplaceAllStringFunc(format, func(written string) string {
		if written == "%%" {
			return "%"
		}
		part := placeholder.FindStringSubmatch(written)
		isPython := written[0] == '{'
		if isPython && verbs >= len(args) {
			return written
		}
		if index, err := strconv.Atoi(part[2]); err == nil {
			next = max(0, index-1)
		}
		if index, err := strconv.Atoi(part[4]); err == nil && index < len(args) {
			next = index
		}
		if next >= len(args) {
			if !isPython {
				advice = fmt.Sprintf("%s has no value; give one after the text, "+
					"or write %%%% for a percent sign.", written)
			}
			return written
		}
		value := args[next]
		next++
		used = max(used, next)
		if isPython {
			advice = "Go marks a value's place with %v, and not with {}. For {:.3f}, write %.3f."
			return asInPython(part[5], value)
		}
		filled, fits := fill(part[1], part[3], value)
		if !fits {
			advice = fmt.Sprintf("%s does not fit a value of type %T; %%v fits any.", written, value)
		}
		return filled
	})
	for _, value := range args[used:] {
		text = strings.TrimSuffix(text, " ") + " " + fmt.Sprint(value)
		advice = cmp.Or(advice, "The text has fewer places than values; write %v for each.")
	}
	return text, advice
}

// fill formats one value, and in its own way if the verb does not fit it.
func fill(flags, verb string, value any) (text string, fits bool) {
	text = fmt.Sprintf("%"+flags+verb, value)
	if !strings.Contains(text, "%!"+verb+"(") {
		return text, true
	}
	if number, ok := realOf(value); ok && strings.Contains("eEfFgG", verb) {
		return fmt.Sprintf("%"+flags+verb, number), false
	}
	return fmt.Sprint(value), false
}

func asInPython(spec string, value any) string {
	part := pythonSpec.FindStringSubmatch(spec)
	if part == nil {
		return fmt.Sprint(value)
	}
	flags := strings.NewReplacer("<", "-", ">", "").Replace(part[1]) + part[2] + part[3]
	if number, ok := realOf(value); ok && part[4] == "%" {
		return fmt.Sprintf("%"+flags+"f%%", 100*number)
	}
	text, _ := fill(flags, cmp.Or(strings.Trim(part[4], "%"), "v"), value)
	return text
}

func realOf(value any) (number float64, ok bool) {
	v := reflect.ValueOf(value)
	if !v.CanInt() && !v.CanUint() && !v.CanFloat() {
		return 0, false
	}
	return v.Convert(reflect.TypeFor[float64]()).Float(), true
}
