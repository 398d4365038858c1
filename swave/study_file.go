package swave

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/spelling"
	"github.com/stochwave/stochwave/swave/internal/studyfile"
	"github.com/stochwave/stochwave/swave/internal/textfile"
)

// ReadStudy reads a study file.
func ReadStudy(path string) (Study, error) {
	data, err := textfile.Read(path, studyfile.MaxBytes)
	if err != nil {
		return Study{}, err
	}
	file, err := studyfile.FromTOML(data)
	if err != nil {
		return Study{}, fmt.Errorf("%s: %w", path, err)
	}
	study, err := studyFrom(file)
	if err != nil {
		return Study{}, fmt.Errorf("%s: %w", path, err)
	}
	return study, nil
}

// MarshalJSON writes the study with the keys of a study file.
func (s Study) MarshalJSON() ([]byte, error) { return json.Marshal(s.file()) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (s *Study) UnmarshalJSON(data []byte) error {
	file, err := studyfile.FromJSON(data)
	if err == nil {
		*s, err = studyFrom(file)
	}
	return err
}

func (s Study) file() studyfile.File {
	p, settings := s.Problem, s.Settings
	file := studyfile.File{
		Format: studyfile.Format, Study: s.Kind, Title: p.Title,
		Seed: settings.Seed, Sample: settings.Sample, Step: settings.Step, Every: settings.Every,
		Steps: settings.Steps, ReferenceStep: settings.ReferenceStep,
		Problem: studyfile.Problem{
			T: p.T, U0: textOf(p.U0), V0: textOf(p.V0), F: textOf(p.F), Sigma: textOf(p.Sigma), DifferenceQuotient: p.DifferenceQuotient,
		},
		Parameters: p.Parameters,
		Mesh:       p.Mesh.spec,
		Noise: studyfile.Noise{
			Modes: convert(p.Noise.modes, textOf), SineModes: p.Noise.sines,
			Increments: p.Noise.increments, WeightedIncrements: p.Noise.weighted,
		},
		Scheme: tableOf(s.Scheme), ReferenceScheme: tableOf(settings.Reference),
		Compare: convert(settings.Compare, func(scheme Scheme) studyfile.Scheme { return *cmp.Or(tableOf(scheme), &studyfile.Scheme{}) }),
	}
	if settings.Samples != 0 {
		file.Samples = &settings.Samples
	}
	return file
}

func studyFrom(file studyfile.File) (Study, error) {
	p, noise := file.Problem, file.Noise
	s := Study{
		Kind: strings.ToLower(strings.TrimSpace(file.Study)),
		Problem: Problem{
			Title: file.Title, Mesh: Mesh{file.Mesh}, T: p.T,
			U0: functionOf(p.U0), V0: functionOf(p.V0), F: functionOf(p.F), Sigma: functionOf(p.Sigma),
			Noise: Noise{
				modes: convert(noise.Modes, functionOf), sines: noise.SineModes,
				increments: noise.Increments, weighted: noise.WeightedIncrements,
			},
			Parameters: file.Parameters, DifferenceQuotient: p.DifferenceQuotient,
		},
		Settings: Settings{
			Seed: file.Seed, Sample: file.Sample, Step: file.Step, Every: file.Every,
			Steps: file.Steps, ReferenceStep: file.ReferenceStep,
		},
	}
	var faults []error
	if file.Samples != nil {
		if s.Settings.Samples = *file.Samples; *file.Samples == 0 {
			faults = append(faults, errors.New("samples is 0; give at least 1"))
		}
	}
	scheme := func(table *studyfile.Scheme) Scheme {
		scheme, err := schemeOf(table)
		faults = append(faults, err)
		return scheme
	}
	s.Scheme, s.Settings.Reference = scheme(file.Scheme), scheme(file.ReferenceScheme)
	s.Settings.Compare = convert(file.Compare, func(table studyfile.Scheme) Scheme { return scheme(&table) })
	return s, errors.Join(faults...)
}

func textOf(f Function) studyfile.Formula        { return studyfile.Formula(f.text) }
func functionOf(text studyfile.Formula) Function { return Expr(string(text)) }

func convert[A, B any](items []A, f func(A) B) (converted []B) {
	for _, item := range items {
		converted = append(converted, f(item))
	}
	return converted
}

// namedSchemes are the schemes of study files.
var namedSchemes = map[string]Scheme{"paper": Paper{}, "corrected": Corrected{}}

func tableOf(scheme Scheme) *studyfile.Scheme {
	if checkScheme(scheme) != nil {
		return nil
	}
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
