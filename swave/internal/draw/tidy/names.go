package tidy

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis"
)

// columnNames gives each parameter, random variable and observable a column. The prefixes keep
// these apart from all other columns, also from those of later releases.
func columnNames(results []swave.Result) (parameters, random, observed map[string]string) {
	var parameterNames, randomNames, observables []string
	for _, result := range results {
		problem := result.About().Study.Problem
		parameterNames = slices.AppendSeq(parameterNames, maps.Keys(problem.Parameters))
		randomNames = slices.AppendSeq(randomNames, maps.Keys(problem.Random))
		observables = slices.AppendSeq(observables, maps.Keys(analysis.TraceOf(result).Observed))
	}
	return distinct("param_", parameterNames), distinct("random_", randomNames),
		distinct("observed_", observables, "_low", "_high", "_variance")
}

// distinct numbers the names that are spelt alike in ASCII, such as mu and μ.
// Each name also takes the columns with these suffixes.
func distinct(prefix string, names []string, suffixes ...string) map[string]string {
	slices.Sort(names)
	columns := map[string]string{}
	taken := map[string]bool{}
	suffixes = append(suffixes, "")
	isTaken := func(column string) bool {
		return slices.ContainsFunc(suffixes, func(end string) bool { return taken[column+end] })
	}
	for _, name := range slices.Compact(names) {
		plain := prefix + inASCII(name)
		column := plain
		for number := 2; isTaken(column); number++ {
			column = fmt.Sprint(plain, "_", number)
		}
		for _, suffix := range suffixes {
			taken[column+suffix] = true
		}
		columns[name] = column
	}
	return columns
}

func sorted(columns map[string]string) []string { return slices.Sorted(maps.Values(columns)) }

// greek follows Unicode from α to ω, which has two sigmas.
var greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi
	omicron pi rho sigma sigma tau upsilon phi chi psi omega`)

func inASCII(name string) string {
	var plain strings.Builder
	for _, r := range norm.NFKC.String(name) {
		switch {
		case r <= unicode.MaxASCII && (r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)):
			plain.WriteRune(r)
		case 'α' <= r && r <= 'ω':
			plain.WriteString(greek[r-'α'])
		case 'Α' <= r && r <= 'Ω':
			letter := greek[r-'Α']
			plain.WriteString(strings.ToUpper(letter[:1]) + letter[1:])
		default:
			fmt.Fprintf(&plain, "u%04x", r)
		}
	}
	return plain.String()
}
