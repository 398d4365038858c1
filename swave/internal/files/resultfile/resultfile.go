// Package resultfile writes and reads results as JSON.
//
// A file is one object: the record, with the study as package studyfile writes it, and beside that
// the numbers of its kind of study. Reading checks that their lists fit together. A folder holds
// result.json, and keeps the last whole result as result.earlier.json while that is partial or gone.
package resultfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/base/home"
	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/base/textfile"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/bulk"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
)

const (
	// Format is the version of the keys.
	Format   = 1
	maxBytes = 8 << 30
	remedy   = "compute it again, or name a file that swave run wrote with --json or --out"
)

// In returns the path of a folder's result.
func In(folder string) string { return filepath.Join(folder, "result.json") }

// Save writes one of package swave's results into a folder. An earlier whole result is kept until
// another whole one takes its place.
func Save(folder string, result any, isWhole bool) error {
	if !isWhole {
		if err := SetAside(folder); err != nil {
			return err
		}
	}
	err := atomicfile.Stream(In(folder), func(file io.Writer) error {
		return bulk.WriteJSON(file, result)
	})
	if err == nil && isWhole {
		_ = os.Remove(earlierIn(folder)) // mostly there is none
	}
	return err
}

func earlierIn(folder string) string { return filepath.Join(folder, "result.earlier.json") }

// SetAside leaves the folder without a result. Unless that was partial, it stays under another name.
func SetAside(folder string) error {
	if stored, err := Read(In(folder)); err == nil && stored.Shortfall() != "" {
		return os.RemoveAll(In(folder))
	}
	// Another shard may have come first.
	if err := os.Rename(In(folder), earlierIn(folder)); !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return nil
}

// StudyIn returns the study of a folder's result, and reads no further than that.
func StudyIn(folder string) (stored json.RawMessage, err error) {
	file, err := os.Open(In(folder))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	decoder := json.NewDecoder(file)
	_, err = decoder.Token()
	for key := json.Token(nil); err == nil && key != "study"; {
		if key, err = decoder.Token(); err == nil {
			err = decoder.Decode(&stored)
		}
	}
	return stored, err
}

// Read reads a result from its file or its folder.
func Read(path string) (*analysis.Report, error) {
	path = home.Expand(path)
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = In(path)
		if _, err := os.Stat(path); err != nil {
			return nil, fmt.Errorf("%w; let the run finish, or merge its shards", err)
		}
	}
	if info, err := os.Stat(path); err == nil {
		// The text and its numbers are both held.
		if err := memory.Check(2 * float64(info.Size())); err != nil {
			return nil, fmt.Errorf("%s cannot be loaded: %w", path, err)
		}
	}
	data, err := textfile.Read(path, maxBytes)
	if err != nil {
		return nil, err
	}
	report, err := Decode(textfile.Decode(data))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return report, nil
}

// Decode reads a result's JSON.
func Decode(data []byte) (*analysis.Report, error) {
	var head struct {
		Format int             `json:"format"`
		Study  json.RawMessage `json:"study"`
		analysis.Record
	}
	err := json.Unmarshal(data, &head)
	if head.Format > Format {
		return nil, fmt.Errorf(
			"the result has format %d and this release reads up to %d; update Stochwave",
			head.Format, Format)
	}
	if head.Format < 1 || head.Study == nil {
		return nil, errors.New("this is no whole result; " + remedy)
	}
	report := &analysis.Report{Content: analysis.Content{Record: head.Record}}
	if err == nil {
		report.Study, err = studyfile.FromJSON(head.Study)
	}
	if err == nil {
		err = decodeNumbers(data, report)
	}
	if err != nil {
		return nil, fmt.Errorf("the result is damaged (%w); %s", err, remedy)
	}
	return report, nil
}

func decodeNumbers(data []byte, report *analysis.Report) error {
	var numbers any
	switch report.Study.Kind {
	case study.Path, study.Energy, study.ExactEnergy:
		numbers = &report.Trace
	case study.Convergence, study.ExactConvergence:
		numbers = &report.Convergence
	case study.Expectation:
		numbers = &report.Expectation
	default:
		return errors.New("its kind of study is unknown")
	}
	if err := json.Unmarshal(data, numbers); err != nil {
		return err
	}
	if !report.IsSound() {
		return errors.New("its lists do not fit together")
	}
	return nil
}
