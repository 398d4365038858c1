package swave

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/base/textfile"
	"github.com/stochwave/stochwave/swave/internal/files/bulk"
)

const (
	resultFile     = "result.json"
	maxResultBytes = 8 << 30
)

func saveResult(result Result, folder string) error {
	return atomicfile.Stream(filepath.Join(folder, resultFile), func(file io.Writer) error {
		return bulk.WriteJSON(file, result)
	})
}

// storedStudy returns the study of the result in a folder, and reads no further than that.
func storedStudy(folder string) (study json.RawMessage, err error) {
	file, err := os.Open(filepath.Join(folder, resultFile))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	decoder := json.NewDecoder(file)
	_, err = decoder.Token()
	for key := json.Token(nil); err == nil && key != "study"; {
		if key, err = decoder.Token(); err == nil {
			err = decoder.Decode(&study)
		}
	}
	return study, err
}

// Load reads a stored result, as in Load[*Energy]("out"): from a JSON file, or from the folder of a run or a merge.
// Load[Result] takes any kind. The error is the one that the helper returned, if the result was not whole.
func Load[R Result](path string) (typed R, err error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = filepath.Join(path, resultFile)
		if _, err := os.Stat(path); err != nil {
			return typed, fmt.Errorf("%w; let the run finish, or merge its shards", err)
		}
	}
	if info, err := os.Stat(path); err == nil {
		// The text and its numbers are both held.
		if err := memory.Check(2 * float64(info.Size())); err != nil {
			return typed, fmt.Errorf("%s cannot be loaded: %w", path, err)
		}
	}
	data, err := textfile.Read(path, maxResultBytes)
	if err != nil {
		return typed, err
	}
	result, err := decodeResult(textfile.Decode(data))
	if err != nil {
		return typed, fmt.Errorf("%s: %w", path, err)
	}
	typed, ok := result.(R)
	if work, isWork := result.(*Work); isWork && !ok {
		typed, ok = Result(&work.Convergence).(R)
	}
	if !ok {
		return typed, fmt.Errorf("%s holds a %T; load it as that", path, result)
	}
	return typed, result.About().Err()
}

func decodeResult(data []byte) (Result, error) {
	const remedy = "compute it again, or name a file that swave run wrote with --json or --out"
	var head struct {
		Format int `json:"format"`
		Study  struct {
			Kind string `json:"study"`
		} `json:"study"`
		Seconds json.RawMessage `json:"seconds"`
	}
	err := json.Unmarshal(data, &head)
	if head.Format > resultFormat {
		return nil, fmt.Errorf("the result has format %d and this release reads up to %d; update Stochwave", head.Format, resultFormat)
	}
	kind, known := studyKinds[head.Study.Kind]
	if err != nil || head.Format < 1 || !known {
		return nil, errors.New("this is no whole result; " + remedy)
	}
	result := kind.empty()
	if head.Seconds != nil {
		result = new(Work)
	}
	if err := json.Unmarshal(data, result); err != nil {
		return nil, fmt.Errorf("the result is damaged (%w); %s", err, remedy)
	}
	if !result.isSound() {
		return nil, errors.New("the result is damaged, for its lists do not fit together; " + remedy)
	}
	return result, nil
}

func allOfLength[T any](n int, lists ...[]T) bool {
	return !slices.ContainsFunc(lists, func(list []T) bool { return len(list) != n })
}

func (g Geometry) isSound() bool {
	grid, err := g.mesh()
	return err == nil && len(grid.Points) == len(g.Points)
}

func (m Moments) hasLength(n int) bool { return allOfLength(n, m.Mean, m.Variance, m.Margin) }

func (p *Path) isSound() bool {
	return p.Geometry.isSound() && slices.IsSorted(p.Time) && allOfLength(len(p.Time), p.Kinetic, p.Elastic, p.Total) &&
		allOfLength(len(p.Time), p.U, p.V) && allOfLength(len(p.Geometry.Points), slices.Concat(p.U, p.V)...)
}

func (e *Energy) isSound() bool {
	n, f := len(e.Time), e.Fields
	return allOfLength(n, e.Kinetic, e.Elastic, e.Total, e.KineticMargin, e.ElasticMargin, e.TotalMargin) &&
		!slices.ContainsFunc(e.Probes, func(p Probe) bool { return !p.hasLength(n) }) &&
		(f == nil || f.Geometry.isSound() && allOfLength(n, f.U, f.V) &&
			!slices.ContainsFunc(slices.Concat(f.U, f.V), func(m Moments) bool { return !m.hasLength(len(f.Geometry.Points)) }))
}

func (c *Convergence) isSound() bool {
	for _, rates := range c.All() {
		n := len(rates.Steps)
		for _, rate := range []*Rate{&rates.U, &rates.GradU, &rates.V, rates.Weak} {
			if rate != nil && (len(rate.Errors) != n || len(rate.Local) != max(0, n-1)) {
				return false
			}
		}
		if len(rates.sizes()) != n || (rates.Weak == nil) != (c.Weak == nil) {
			return false
		}
	}
	return true
}

func (w *Work) isSound() bool {
	return w.Convergence.isSound() && slices.EqualFunc(w.All(), w.Seconds, func(r Rates, seconds []Estimate) bool { return len(r.Steps) == len(seconds) })
}
