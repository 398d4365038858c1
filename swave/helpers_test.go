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

// small has one mode on eight cells.
func small(sigma string) swave.Problem {
	return swave.Problem{Mesh: swave.Interval(8), T: 1, U0: expr("sin(pi*x)"), Sigma: expr(sigma), Noise: swave.SineModes(1)}
}

// section6 has the paper's data.
func section6(sigma string) swave.Problem {
	return swave.Problem{Mesh: swave.Interval(128), T: 1, U0: expr("sin(2*pi*x)"), V0: expr("sin(3*pi*x)"), Sigma: expr(sigma), Noise: swave.SineModes(3)}
}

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
	return slices.ContainsFunc(result.About().Notes, func(n swave.Note) bool { return n.Kind == kind })
}

func asJSON(value any) string { return string(must(json.Marshal(value))) }

func written(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}
