package swave

import (
	"cmp"
	"embed"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/files/resultfile"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
	"github.com/stochwave/stochwave/swave/internal/store"
)

// source holds the folders that this package is built of, and so identifies the build in every
// program that imports it. A test compares the list with the package's imports.
//
//go:embed *.go scheme internal/analysis internal/base internal/diagnose internal/engine
//go:embed internal/files internal/formula internal/linalg internal/noise internal/problem
//go:embed internal/simd internal/space internal/store internal/system
var source embed.FS

var thisBuild = store.NewBuild(Version, source)

// ReadStudy reads a study file, or the study that a stored result records if the name ends in
// ".json". A mesh file that it names is read too, relative to the study file. An error names the
// line or the key at fault. Formulas and steps are checked when the study runs.
func ReadStudy(path string) (Study, error) {
	if !strings.EqualFold(filepath.Ext(path), ".json") {
		s, err := studyfile.Read(path)
		if err == nil {
			// A Problem has no room for a misspelt boundary or mass.
			err = s.Equation.CheckWords()
		}
		return studyOf(s), err
	}
	report, err := resultfile.Read(path)
	if err != nil {
		return Study{}, err
	}
	return studyOf(report.Study), nil
}

// WriteFile writes the study as a study file, with its mesh inside. Threads, Out and the other
// settings that change no number are left out. It refuses a faulty study, and one with Go code.
func (s Study) WriteFile(path string) error { return studyfile.Write(s.spec(), path) }

// MarshalJSON writes the study with the keys of a study file. Go code appears as "<Go code>".
func (s Study) MarshalJSON() ([]byte, error) { return studyfile.JSON(s.spec()) }

// UnmarshalJSON reads what MarshalJSON wrote. Go code must be set again before the study can run.
func (s *Study) UnmarshalJSON(data []byte) error {
	read, err := studyfile.FromJSON(data)
	err = cmp.Or(err, read.Equation.CheckWords())
	if err == nil {
		*s = studyOf(read)
	}
	return err
}

// Load reads a stored result, as in Load[*Energy]("out"): from a JSON file, or from the folder of a
// run or a merge. Load[Result] takes any kind. It refuses a damaged file, another kind of result
// and a later format. Beside a result that is not whole it returns the error that the helper did.
func Load[R Result](path string) (typed R, err error) {
	report, err := resultfile.Read(path)
	if err != nil {
		return typed, err
	}
	result := resultOf(report)
	typed, ok := result.(R)
	if work, isWork := result.(*Work); isWork && !ok {
		typed, ok = Result(&work.Convergence).(R)
	}
	if !ok {
		return typed, fmt.Errorf("%s holds a %T; load it as that", path, result)
	}
	return typed, result.About().Err()
}

// ClearCache empties the cache of results, which is the folder that the environment variable
// SWAVE_CACHE names. The lab sets that variable for its notebooks, and without it there is nothing
// to do. Other files in the folder stay. It fails only if an entry cannot be removed.
func ClearCache() error { return store.ClearCache() }
