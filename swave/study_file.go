package swave

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/base/textfile"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
)

// ReadStudy reads a study file, or the study that a stored result records if the name ends in .json.
func ReadStudy(path string) (Study, error) {
	if strings.EqualFold(filepath.Ext(path), ".json") {
		result, err := Load[Result](path)
		if result == nil {
			return Study{}, err
		}
		return result.About().Study, nil
	}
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
	if name := file.Mesh.File; name != "" {
		if !filepath.IsAbs(name) {
			name = filepath.Join(filepath.Dir(path), name)
		}
		study.Problem.Mesh = study.Problem.Mesh.withFile(name)
	}
	return study, study.Problem.Mesh.err
}

// WriteFile writes the study as a study file, with its mesh inside. A study with Go code cannot be written.
func (s Study) WriteFile(path string) error {
	if _, err := s.plainJSON(); err != nil {
		return err
	}
	data, err := s.file().TOML()
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}

// plainJSON returns the study's JSON if that says all there is to say.
func (s Study) plainJSON() ([]byte, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	data, err := json.Marshal(s)
	if err != nil {
		return nil, fmt.Errorf("the study cannot be stored: %w; give finite numbers", err)
	}
	if hasGoCode(data) {
		return nil, errors.New("the study has a Go function or a scheme of your own, which a file cannot hold; use formulas and a built-in scheme")
	}
	return data, nil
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
		Steps: settings.Steps, ReferenceStep: settings.ReferenceStep, Functional: textOf(settings.Functional),
		Refinements: settings.Refinements, Fields: settings.Fields, Probes: settings.Probes,
		Problem: studyfile.Problem{
			T: p.T, U0: textOf(p.U0), V0: textOf(p.V0), F: textOf(p.F), Sigma: textOf(p.Sigma),
			A: convertRows(p.coefficient(), textOf), DifferenceQuotient: p.DifferenceQuotient,
		},
		Parameters: p.Parameters,
		Random:     convertValues(p.Random, func(d Distribution) studyfile.Distribution { return d.spec }),
		Mesh:       p.Mesh.spec,
		Noise: studyfile.Noise{
			Modes: convert(p.Noise.modes, textOf), SineModes: p.Noise.sines, Covariance: textOf(p.Noise.kernel), Share: p.Noise.share,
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
			Title: file.Title, Mesh: Mesh{spec: file.Mesh}, T: p.T,
			U0: functionOf(p.U0), V0: functionOf(p.V0), F: functionOf(p.F), Sigma: functionOf(p.Sigma),
			Noise: Noise{
				modes: convert(noise.Modes, functionOf), sines: noise.SineModes, kernel: functionOf(noise.Covariance), share: noise.Share,
				increments: noise.Increments, weighted: noise.WeightedIncrements,
			},
			AMatrix: convertRows(p.A, functionOf), Random: convertValues(file.Random, func(d studyfile.Distribution) Distribution { return Distribution{d} }),
			Parameters: file.Parameters, DifferenceQuotient: p.DifferenceQuotient,
		},
		Settings: Settings{
			Seed: file.Seed, Sample: file.Sample, Step: file.Step, Every: file.Every,
			Steps: file.Steps, ReferenceStep: file.ReferenceStep, Functional: functionOf(file.Functional),
			Refinements: file.Refinements, Fields: file.Fields, Probes: file.Probes,
		},
	}
	if a := s.Problem.AMatrix; len(a) == 1 && len(a[0]) == 1 {
		s.Problem.A, s.Problem.AMatrix = a[0][0], nil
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

func convertRows[A, B any](rows [][]A, f func(A) B) [][]B {
	return convert(rows, func(row []A) []B { return convert(row, f) })
}

func convertValues[A, B any](items map[string]A, f func(A) B) map[string]B {
	if len(items) == 0 {
		return nil
	}
	converted := map[string]B{}
	for name, item := range items {
		converted[name] = f(item)
	}
	return converted
}
