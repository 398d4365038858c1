package swave_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

var expr = swave.Expr

func TestMain(m *testing.M) {
	if err := os.Setenv("SWAVE_CACHE", "off"); err != nil {
		panic(err)
	}
	m.Run()
}

// must fails by a panic, whose trace names the test.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// mustDo is must for a call that returns only an error.
func mustDo(err error) {
	if err != nil {
		panic(err)
	}
}

// small has one mode on eight cells.
func small(sigma string) swave.Problem {
	return swave.Problem{
		Mesh:  swave.Interval(8),
		T:     1,
		U0:    expr("sin(pi*x)"),
		Sigma: expr(sigma),
		Noise: swave.SineModes(1),
	}
}

// smallStudy is the energy of small("u") by Euler's scheme.
func smallStudy(step float64) swave.Study {
	return swave.Study{
		Kind:     "energy",
		Problem:  small("u"),
		Scheme:   swave.Euler{},
		Settings: swave.Settings{Step: step},
	}
}

// oneStep runs a problem with T = 1, for tests that look at its notes or its mesh.
func oneStep(problem swave.Problem) *swave.Path {
	return must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1}))
}

// finalEnergy returns the sampled mean of the energy at time T.
func finalEnergy(p swave.Problem, scheme swave.Scheme, settings swave.Settings) swave.Estimate {
	return must(swave.EnergyTrace(p, scheme, settings)).Final()
}

// exactFinalEnergy is finalEnergy without sampling.
func exactFinalEnergy(p swave.Problem, scheme swave.Scheme, settings swave.Settings) float64 {
	return must(swave.ExactEnergy(p, scheme, settings)).Final().Value
}

// runFile runs a study file, or the study that a stored result records.
func runFile(path string) swave.Result { return must(must(swave.ReadStudy(path)).Run()) }

// helperFor is the type of a helper such as swave.EnergyTrace.
type helperFor[R swave.Result] = func(swave.Problem, swave.Scheme, swave.Settings) (R, error)

// laws is the type of Problem.Random.
type laws = map[string]swave.Distribution

// section6 has the paper's data.
func section6(sigma string) swave.Problem {
	return swave.Problem{
		Mesh:  swave.Interval(128),
		T:     1,
		U0:    expr("sin(2*pi*x)"),
		V0:    expr("sin(3*pi*x)"),
		Sigma: expr(sigma),
		Noise: swave.SineModes(3),
	}
}

// with returns a changed copy.
func with[T any](value T, change func(*T)) T {
	change(&value)
	return value
}

func near(t *testing.T, what any, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%v is %.10g, want %.10g ± %.3g", what, got, want, tolerance)
	}
}

// covers allows twice the 95 % interval, which chance exceeds once in 10,000 times.
func covers(t *testing.T, what any, got swave.Estimate, want float64) {
	t.Helper()
	near(t, what, got.Value, want, 2*got.Margin())
}

func refused(t *testing.T, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("got the error %v, want one with %q", err, word)
		}
	}
}

func hasNote(result swave.Result, kind string) bool {
	return slices.Contains(kindsOfNote(result), kind)
}

func asJSON(value any) string { return string(must(json.Marshal(value))) }

// shardsFromFile writes a study, reads it again and runs its shards in the given order.
func shardsFromFile(t *testing.T, study swave.Study, order ...int) (folder string) {
	file := filepath.Join(t.TempDir(), "study.toml")
	mustDo(study.WriteFile(file))
	study = must(swave.ReadStudy(file))
	study.Settings.Out = t.TempDir()
	for _, index := range order {
		mustDo(study.RunShard(index, len(order)))
	}
	return study.Settings.Out
}

func written(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func kindsOfNote(result swave.Result) (kinds []string) {
	for _, note := range result.About().Notes {
		kinds = append(kinds, note.Kind)
	}
	return kinds
}

func noteText(result swave.Result, kind string) (text string) {
	for _, note := range result.About().Notes {
		if note.Kind == kind {
			text += note.Text
		}
	}
	return text
}

// forced starts at rest, and has additive noise.
func forced(mesh swave.Mesh, noise swave.Noise) swave.Problem {
	return swave.Problem{Mesh: mesh, T: 1, Sigma: expr("1"), Noise: noise}
}
