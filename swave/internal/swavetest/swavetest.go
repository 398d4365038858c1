// Package swavetest holds what the tests of several packages share: checks, and small problems
// posed through the public API. Tests import it with a dot.
package swavetest

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

func init() {
	// A cached result would hide the code under test. Tests of the cache set a folder of their own.
	MustDo(os.Setenv("SWAVE_CACHE", "off"))
	// Tests make many short runs on a small heap, which would be collected all the time.
	debug.SetGCPercent(400)
}

// Must fails by a panic, whose trace names the test.
func Must[T any](value T, err error) T {
	MustDo(err)
	return value
}

// MustDo is Must for a call that returns only an error.
func MustDo(err error) {
	if err != nil {
		panic(err)
	}
}

// OneStep runs a problem with T = 1, for tests that look at its notes or its mesh.
func OneStep(problem swave.Problem) *swave.Path {
	return Must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1}))
}

// FinalEnergy returns the sampled mean of the energy at time T.
func FinalEnergy(p swave.Problem, scheme swave.Scheme, settings swave.Settings) swave.Estimate {
	return Must(swave.EnergyTrace(p, scheme, settings)).Final()
}

// ExactFinalEnergy is FinalEnergy without sampling.
func ExactFinalEnergy(p swave.Problem, scheme swave.Scheme, settings swave.Settings) float64 {
	return Must(swave.ExactEnergy(p, scheme, settings)).Final().Value
}

// RunFile runs a study file, or the study that a stored result records.
func RunFile(path string) swave.Result { return Must(Must(swave.ReadStudy(path)).Run()) }

// HelperFor is the type of a helper such as swave.EnergyTrace.
type HelperFor[R swave.Result] = func(swave.Problem, swave.Scheme, swave.Settings) (R, error)

// With returns a changed copy.
func With[T any](value T, change func(*T)) T {
	change(&value)
	return value
}

func Near(t *testing.T, what any, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%v is %.10g, want %.10g ± %.3g", what, got, want, tolerance)
	}
}

// Covers allows twice the 95 % interval, which chance exceeds once in 10,000 times.
func Covers(t *testing.T, what any, got swave.Estimate, want float64) {
	t.Helper()
	Near(t, what, got.Value, want, 2*got.Margin())
}

// Refused expects an error with all the words.
func Refused(t *testing.T, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("got the error %v, want one with %q", err, word)
		}
	}
}

func HasNote(result swave.Result, kind string) bool {
	return slices.Contains(KindsOfNote(result), kind)
}

func AsJSON(value any) string { return string(Must(json.Marshal(value))) }

// ShardsFromFile writes a study, reads it again and runs its shards in the given order.
func ShardsFromFile(t *testing.T, study swave.Study, order ...int) (folder string) {
	file := filepath.Join(t.TempDir(), "study.toml")
	MustDo(study.WriteFile(file))
	study = Must(swave.ReadStudy(file))
	study.Settings.Out = t.TempDir()
	for _, index := range order {
		MustDo(study.RunShard(index, len(order)))
	}
	return study.Settings.Out
}

// Written returns the path of a temporary file with this content.
func Written(t testing.TB, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	MustDo(os.WriteFile(path, []byte(content), 0o666))
	return path
}

func KindsOfNote(result swave.Result) []string {
	return lists.Map(result.About().Notes, func(note swave.Note) string { return note.Kind })
}

func NoteText(result swave.Result, kind string) (text string) {
	for _, note := range result.About().Notes {
		if note.Kind == kind {
			text += note.Text
		}
	}
	return text
}
