package swave

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/spelling"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
)

// namedSchemes are the schemes of study files.
var namedSchemes = map[string]Scheme{
	"paper": Paper{}, "corrected": Corrected{}, "crank-nicolson": CrankNicolson{}, "milstein": Milstein{},
	"trigonometric": Trigonometric{}, "leapfrog": Leapfrog{}, "euler": Euler{}, "equation": Equation{},
}

// byValue returns a built-in scheme that was passed by pointer as a value, and any other as it is.
func byValue(scheme Scheme) Scheme {
	value := reflect.ValueOf(scheme)
	if value.Kind() != reflect.Pointer || value.IsNil() {
		return scheme
	}
	for _, known := range namedSchemes {
		if value.Type().Elem() == reflect.TypeOf(known) {
			return value.Elem().Interface().(Scheme)
		}
	}
	return scheme
}

func tableOf(scheme Scheme) *studyfile.Scheme {
	if checkScheme(scheme) != nil {
		return nil
	}
	scheme = byValue(scheme)
	if p, ok := scheme.(Paper); ok {
		table := &studyfile.Scheme{Name: "paper", Alpha: p.Alpha, Beta: p.Beta, SubMesh: p.SubMesh}
		if p.PrintedStart {
			table.Start = "printed"
		}
		return table
	}
	for name, known := range namedSchemes {
		if scheme == known {
			return &studyfile.Scheme{Name: name}
		}
	}
	return &studyfile.Scheme{Name: goCode + " " + nameOf(scheme)}
}

func schemeOf(table *studyfile.Scheme) (Scheme, error) {
	if table == nil {
		return nil, nil
	}
	if name, ok := strings.CutPrefix(table.Name, goCode+" "); ok {
		return absentScheme(name), nil
	}
	name := strings.NewReplacer("_", "-", " ", "-").Replace(strings.ToLower(strings.TrimSpace(table.Name)))
	names := slices.Sorted(maps.Keys(namedSchemes))
	switch start := strings.ToLower(strings.TrimSpace(table.Start)); {
	case namedSchemes[name] == nil:
		return nil, fmt.Errorf("the scheme's name is %.40q and must be one of %q; did you mean %q?", table.Name, names, spelling.Nearest(name, names))
	case name != "paper" && *table != studyfile.Scheme{Name: table.Name}:
		return nil, fmt.Errorf("alpha, beta, start and sub_mesh belong to the scheme \"paper\"; remove them from %q", name)
	case name != "paper":
		return namedSchemes[name], nil
	case start != "" && start != "consistent" && start != "printed":
		return nil, fmt.Errorf("start is %.40q; write \"consistent\" or \"printed\"", table.Start)
	default:
		return Paper{table.Alpha, table.Beta, start == "printed", table.SubMesh}, nil
	}
}

// absentScheme is what a record remembers of a user's own scheme.
type absentScheme string

func (a absentScheme) Info() SchemeInfo { return SchemeInfo{Name: string(a)} }

func (absentScheme) Advance(s *Step) {
	s.Refuse("this scheme is Go code, which a file cannot hold; set the study's scheme again")
}
