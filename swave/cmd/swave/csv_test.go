//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func printed(t *testing.T, args ...string) string {
	t.Helper()
	var out, log strings.Builder
	if code := dispatch(t.Context(), console{&out, &log}, args); code != 0 {
		t.Fatalf("%q: exit %d\n%s", args, code, &log)
	}
	return out.String()
}

func TestMergePrintsTheCSVOfARun(t *testing.T) {
	folder := t.TempDir()
	study := studyIn(t, t.TempDir(), 2)
	printed(t, "run", study, "--shard", "0/1", "--out", folder)
	whole := printed(t, "run", study, "--csv")
	if !strings.HasPrefix(whole, "result,scheme,samples,step,t,kinetic,kinetic_low,") ||
		printed(t, "merge", folder, "--csv") != whole {
		t.Errorf("the run's CSV is wrong, or is not the merge's:\n%s", whole)
	}
}

func TestCSVWithJSONIsRefusedBeforeAnyWork(t *testing.T) {
	for _, command := range []string{"run", "merge"} {
		var log strings.Builder
		args := []string{command, "absent", "--csv", "--json"}
		code := dispatch(t.Context(), console{&log, &log}, args)
		if code != exitUsage || !strings.Contains(log.String(), "choose one") {
			t.Errorf("%s: exit %d\n%s", command, code, &log)
		}
	}
}

func TestTheManualsPythonFitsOurOrder(t *testing.T) {
	python := testenv.Program(t, "python3")
	if exec.Command(python, "-c", "import pandas").Run() != nil {
		testenv.Missing(t, "the Python package pandas")
	}
	manual, err := os.ReadFile("../../../docs/results.md")
	check(t, err)
	_, script, _ := strings.Cut(string(manual), "```python\n")
	script, _, _ = strings.Cut(script, "```")

	const study = "../../../docs/study.toml"
	folder := t.TempDir()
	csv := printed(t, "run", study, "--csv")
	check(t, os.WriteFile(filepath.Join(folder, "errors.csv"), []byte(csv), 0o666))
	var ours struct{ U swave.Rate }
	check(t, json.Unmarshal([]byte(printed(t, "run", study, "--json")), &ours))

	var order float64
	_, err = fmt.Sscan(output(t, folder, python, "-c", script), &order)
	check(t, err)
	if !(math.Abs(order-ours.U.Order.Value) < 1e-9) {
		t.Errorf("NumPy fits the order %v, and we fit %v", order, ours.U.Order.Value)
	}
}
