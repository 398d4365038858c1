//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func expectationIn(t *testing.T, folder string, tolerance float64) string {
	path := filepath.Join(folder, "mean.toml")
	check(t, os.WriteFile(path, fmt.Appendf(nil, `study = "expectation"
functional = "u^2"
tolerance = %g
[problem]
T = 1
u0 = "sin(pi*x)"
sigma = "2*sin(u)"
[mesh]
cells = [256]
[noise]
sine_modes = 3
[scheme]
name = "crank-nicolson"
`, tolerance), 0o666))
	return path
}

func TestAKilledExpectationResumesToTheSameBits(t *testing.T) {
	program := build(t)
	folder := t.TempDir()
	study := expectationIn(t, folder, 2.5e-3)
	t.Setenv("SWAVE_CHECKPOINT_SECONDS", "0")
	want := output(t, folder, program, "run", study, "--json", "--threads", "1")
	kills := 0
	for wait := 50 * time.Millisecond; ; wait += wait / 2 {
		cmd := exec.Command(program, "run", study, "--out", filepath.Join(folder, "out"))
		check(t, cmd.Start())
		killer := time.AfterFunc(wait, func() { _ = cmd.Process.Kill() })
		err := cmd.Wait()
		if killer.Stop() {
			check(t, err)
			break
		}
		kills++
	}
	got, err := os.ReadFile(filepath.Join(folder, "out", "result.json"))
	if check(t, err); string(got) != want || kills == 0 {
		t.Errorf("%d kills give %s, want %s", kills, got, want)
	}
}

func TestAnExpectationHasItsKeysAndColumns(t *testing.T) {
	program := build(t)
	folder := t.TempDir()
	study := expectationIn(t, folder, 0.01)
	var result struct {
		Mean, Margin, Bias float64
		Levels             []struct{ Step, Samples, Mean, Variance, Cost float64 }
	}
	check(t, json.Unmarshal([]byte(output(t, folder, program, "run", study, "--json")), &result))
	first := result.Levels[0]
	if result.Mean*result.Margin*result.Bias <= 0 ||
		first.Step*first.Samples*first.Mean*first.Variance*first.Cost <= 0 {
		t.Errorf("got %+v", result)
	}
	csv := output(t, folder, program, "run", study, "--csv")
	if strings.Count(csv, "\n") != 1+len(result.Levels) || !strings.Contains(csv, "expectation_low") {
		t.Errorf("got %s", csv)
	}
}
