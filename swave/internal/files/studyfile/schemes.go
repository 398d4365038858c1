package studyfile

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/spelling"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/scheme"
)

// namedSchemes are the schemes of study files.
var namedSchemes = map[string]scheme.Scheme{
	"paper":          scheme.Paper{},
	"corrected":      scheme.Corrected{},
	"taylor":         scheme.Taylor{},
	"avf":            scheme.AVF{},
	"crank-nicolson": scheme.CrankNicolson{},
	"milstein":       scheme.Milstein{},
	"trigonometric":  scheme.Trigonometric{},
	"leapfrog":       scheme.Leapfrog{},
	"euler":          scheme.Euler{},
	"equation":       scheme.Equation{},
}

// schemeTable is the table [scheme], or one like it.
type schemeTable struct {
	Name    string  `json:"name"`
	Alpha   float64 `json:"alpha,omitempty"`
	Beta    float64 `json:"beta,omitempty"`
	Start   string  `json:"start,omitempty"`
	SubMesh bool    `json:"sub_mesh,omitempty"`
}

func tableOf(method scheme.Scheme) *schemeTable {
	if study.IsMissing(method) {
		return nil
	}
	method = study.ByValue(method)
	if p, isPaper := method.(scheme.Paper); isPaper {
		table := &schemeTable{Name: "paper", Alpha: p.Alpha, Beta: p.Beta, SubMesh: p.SubMesh}
		if p.PrintedStart {
			table.Start = "printed"
		}
		return table
	}
	for name, known := range namedSchemes {
		if method == known {
			return &schemeTable{Name: name}
		}
	}
	return &schemeTable{Name: problem.GoCode + " " + study.NameOf(method)}
}

func (t *schemeTable) scheme() (scheme.Scheme, error) {
	if t == nil {
		return nil, nil
	}
	if name, ok := strings.CutPrefix(t.Name, problem.GoCode+" "); ok {
		return absentScheme(name), nil
	}
	name := strings.ToLower(strings.TrimSpace(t.Name))
	name = strings.NewReplacer("_", "-", " ", "-").Replace(name)
	switch {
	case namedSchemes[name] == nil:
		names := slices.Sorted(maps.Keys(namedSchemes))
		return nil, fmt.Errorf("the scheme's name is %.40q and must be one of %q; did you mean %q?",
			t.Name, names, spelling.Nearest(name, names))
	case name == "paper":
		start := strings.ToLower(strings.TrimSpace(t.Start))
		if start != "" && start != "consistent" && start != "printed" {
			return nil, fmt.Errorf("start is %.40q; write \"consistent\" or \"printed\"", t.Start)
		}
		return scheme.Paper{
			Alpha: t.Alpha, Beta: t.Beta, SubMesh: t.SubMesh, PrintedStart: start == "printed",
		}, nil
	case *t != schemeTable{Name: t.Name}:
		return nil, fmt.Errorf("alpha, beta, start and sub_mesh belong to the scheme \"paper\"; "+
			"remove them from %q", name)
	}
	return namedSchemes[name], nil
}

// absentScheme is what a record remembers of a user's own scheme.
type absentScheme string

func (a absentScheme) Info() scheme.SchemeInfo { return scheme.SchemeInfo{Name: string(a)} }

func (absentScheme) Advance(s *scheme.Step) {
	s.Refuse("this scheme is Go code, which a file cannot hold; set the study's scheme again")
}
