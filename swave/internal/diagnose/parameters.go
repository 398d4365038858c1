package diagnose

import (
	"maps"
	"reflect"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

// checkParameters notes the parameters and random variables that no formula names. It reads the
// text, as the graph has lost a parameter whose value is 0.
func checkParameters(sim *engine.Simulation, notes *note.List) {
	s := sim.Study
	if len(s.Parameters)+len(s.Random) == 0 {
		return
	}
	named := map[string]bool{}
	conditions := lists.Map(s.Equation.Fixed, problem.Text)
	for _, f := range append(conditions, formulasIn(reflect.ValueOf(s))...) {
		if f.Go != nil && f.Go.OfTrack != nil {
			return // it may read any of them
		}
		for _, name := range formula.Mentions(f.Text) {
			named[name] = true
		}
	}
	check := func(kind string, names []string) {
		for _, name := range names {
			if !named[formula.PlainName(name)] {
				notes.AddNote("no-effect", "The %s %s had no effect: no formula of this study "+
					"uses it. Write it into the formula that it is meant for, or remove it.",
					kind, name)
			}
		}
	}
	check("parameter", slices.Sorted(maps.Keys(s.Parameters)))
	check("random variable", slices.Sorted(maps.Keys(s.Random)))
}

// formulasIn finds the formulas of all keys, so that a new key needs no line here.
func formulasIn(value reflect.Value) (found []problem.Formula) {
	switch value.Kind() {
	case reflect.Struct:
		if f, isFormula := value.Interface().(problem.Formula); isFormula {
			return append(found, f)
		}
		for field, content := range value.Fields() {
			if field.IsExported() {
				found = append(found, formulasIn(content)...)
			}
		}
	case reflect.Slice, reflect.Map:
		for _, element := range value.Seq2() {
			found = append(found, formulasIn(element)...)
		}
	}
	return found
}
