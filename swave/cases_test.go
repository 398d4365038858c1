package swave_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func compareTrees(t *testing.T, where string, got, want any, relative float64) {
	t.Helper()
	switch want := want.(type) {
	case map[string]any:
		for key := range want {
			compareTrees(t, where+"."+key, got.(map[string]any)[key], want[key], relative)
		}
	case []any:
		if len(got.([]any)) != len(want) {
			t.Fatalf("%s has %d values, want %d", where, len(got.([]any)), len(want))
		}
		for i := range want {
			compareTrees(t, fmt.Sprint(where, " ", i), got.([]any)[i], want[i], relative)
		}
	case float64:
		Near(t, where, got.(float64), want, relative*math.Abs(want)+1e-14)
	}
}

// The expected values come from an independent NumPy model of the method.
func TestCasesAgreeWithAnIndependentModel(t *testing.T) {
	paths := Must(filepath.Glob("testdata/cases/*.toml"))
	if len(paths) == 0 {
		t.Fatal("no cases found")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if strings.Contains(path, "rates") {
				testenv.Slow(t)
			}
			var got any
			var want struct {
				Relative float64
				Values   any
			}
			expected := Must(os.ReadFile(strings.TrimSuffix(path, "toml") + "expected.json"))
			MustDo(json.Unmarshal(expected, &want))
			MustDo(json.Unmarshal([]byte(AsJSON(RunFile(path))), &got))
			compareTrees(t, "", got, want.Values, want.Relative)
		})
	}
}
