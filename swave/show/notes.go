package show

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
)

// Notes shows the notes of results, which warn of wrong conclusions, and nothing if there are
// none. A note that several results share appears once. One that not all have says whose it is, by
// what tells the results apart: their titles, schemes, formulas or parameters. [Result] shows notes
// by itself; call Notes after figures of your own. It ends the cell or program if a result is nil.
func Notes(results ...swave.Result) {
	if slices.ContainsFunc(results, isNil) {
		stop(errNoResult)
	}
	names := namesOf(results)
	var texts []string
	owners := map[string][]string{}
	for i, result := range results {
		for _, note := range result.About().Notes {
			if owners[note.Text] == nil {
				texts = append(texts, note.Text)
			}
			owners[note.Text] = append(owners[note.Text], names[i])
		}
	}
	var notes output
	for _, text := range texts {
		if len(owners[text]) < len(results) {
			text = strings.Join(slices.Compact(owners[text]), "; ") + ": " + text
		}
		notes.text += "Note: " + text + "\n"
		notes.html += paragraph(noteStyle, text)
	}
	if notes.text != "" {
		display(notes)
	}
}

// namesOf describes results by as few of their traits as tell them apart.
func namesOf(results []swave.Result) []string {
	traits := []func(swave.Study) string{
		func(s swave.Study) string { return s.Problem.Title },
		func(s swave.Study) string { return "σ = " + s.Problem.Sigma.String() },
		func(s swave.Study) string { return "F = " + s.Problem.F.String() },
		func(s swave.Study) string { return strings.Join(parametersOf(s.Problem), ", ") },
		func(s swave.Study) string {
			if s.Scheme == nil {
				return ""
			}
			return s.Scheme.Info().Name
		},
		func(s swave.Study) string { return s.Kind },
	}
	names := make([]string, len(results))
	for _, trait := range traits {
		longer := make([]string, len(results))
		for i, result := range results {
			longer[i] = strings.Trim(names[i]+", "+trait(result.About().Study), ", ")
		}
		if countDistinct(longer) > countDistinct(names) {
			names = longer
		}
	}
	for i, name := range names {
		names[i] = cmp.Or(name, fmt.Sprint("result ", i+1))
	}
	return names
}

func countDistinct(names []string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(names))))
}

// Claim checks a statement that a notebook's text makes, so that the text cannot go stale unseen:
//
//	show.Claim(study.U.Order.Low > 1.4, "The order of u is %v, above 1.4.", study.U.Order)
//
// It shows the statement, formatted as by [fmt.Printf], with a tick if it holds, and otherwise
// with a cross and a warning. The cell goes on in either case, as you may have changed the problem.
//
// After a result that is not whole, a statement that holds gets a question mark for its tick. Only
// one about the failure itself keeps the tick: it has the error among its values, and [Must] has
// not handed the result on.
func Claim(holds bool, format string, args ...any) {
	isError := func(arg any) bool { _, is := arg.(error); return is }
	isOfFailure := handedOn.Reason() == "" && slices.ContainsFunc(args, isError)
	switch reason := doubt(); {
	case !holds:
		formatted(errorStyle, "✗ This does not hold here: ", format, args...)
	case reason != "" && !isOfFailure:
		formatted(noteStyle, "? Not confirmed ("+partial.Mark(reason)+"): ", format, args...)
	default:
		formatted(claimStyle, "✓ ", format, args...)
	}
}
