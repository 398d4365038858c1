package study

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const longestName = 60

// Energies names the series of a result over time that are no observables, in the order of a
// table's columns. Each is also the name of an observer's sum, and the key of a result's field.
var Energies = []string{"kinetic", "elastic", "potential", "total", "balance"}

// Observables returns the names of the setting Observe, in the order of their sums.
func (s Settings) Observables() []string { return slices.Sorted(maps.Keys(s.Observe)) }

func (s Study) checkObserve() error {
	remedy := map[string]string{
		ExactEnergy:      "or sample the observables with EnergyTrace",
		ExactConvergence: "or sample the observables with EnergyTrace",
		Expectation:      "and set Functional",
		Convergence:      "and set Functional for the weak error of an integral",
	}[s.Kind]
	if len(s.Observe) > 0 && remedy != "" {
		return fmt.Errorf("the setting Observe belongs to a study of kind %q or %q, "+
			"and this one is %q; remove it, %s", Energy, Path, s.Kind, remedy)
	}
	for _, name := range s.Observables() {
		if err := checkObservableName(name); err != nil {
			return err
		}
		if !s.Observe[name].IsSet() {
			return fmt.Errorf("the observable %q has no formula; give one, such as u^2", name)
		}
	}
	return nil
}

func checkObservableName(name string) error {
	isHidden := func(r rune) bool { return !unicode.IsPrint(r) || r == utf8.RuneError }
	switch {
	case strings.TrimSpace(name) == "":
		return fmt.Errorf("an observable has the empty name %.60q; give it one, such as mass", name)
	case utf8.RuneCountInString(name) > longestName || strings.ContainsFunc(name, isHidden) ||
		name != strings.TrimSpace(name):
		return fmt.Errorf("%.60q cannot name an observable; use at most %d printable characters, "+
			"with no space at either end", name, longestName)
	case name == "t" || slices.Contains(Energies, name) || strings.HasPrefix(name, "u at ["):
		return fmt.Errorf("the observable %q has the name of another column of the result; "+
			"rename it", name)
	}
	return nil
}
