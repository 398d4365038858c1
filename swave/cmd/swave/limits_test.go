//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

func TestTheMemoryThatAJobAsksForHoldsItsPeak(t *testing.T) {
	program := build(t)
	t.Setenv("SWAVE_CACHE", "off")
	study := filepath.Join(t.TempDir(), "large.toml")
	for _, cells := range []string{"30000", "150, 150", "22, 22, 22"} {
		for _, noise := range []string{"sine_modes = 3", "smoothness = 0"} {
			check(t, os.WriteFile(study, fmt.Appendf(nil, `study = "energy"
step = 0.01
samples = 32
problem = { T = 0.02, u0 = "sin(pi*x)", F = "-sin(u)", sigma = "sin(u)" }
scheme.name = "corrected"
mesh.cells = [%s]
noise.%s`, cells, noise), 0o666))
			t.Setenv("SLURM_MEM_PER_NODE", "20")
			said, _ := exec.Command(program, "run", study).CombinedOutput()
			asked := regexp.MustCompile(`--mem=(\d+)M`).FindSubmatch(said)
			if asked == nil {
				t.Fatalf("with too little memory, the run said: %s", said)
			}
			t.Setenv("SLURM_MEM_PER_NODE", string(asked[1]))
			cmd := exec.Command(program, "run", study)
			said, err := cmd.CombinedOutput()
			peak := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss >> 10
			if limit, _ := strconv.ParseInt(string(asked[1]), 10, 64); err != nil || peak > limit {
				t.Errorf("[%s], %s: took %d of %d MiB, and said %s", cells, noise, peak, limit, said)
			}
		}
	}
}

func TestAFolderIsLockedUntilItsRunIsKilled(t *testing.T) {
	program := build(t)
	out := t.TempDir()
	study := studyIn(t, t.TempDir(), 10_000_000)
	first := exec.Command(program, "run", study, "--out", out, "--threads", "1")
	check(t, first.Start())
	t.Cleanup(func() { _ = first.Process.Kill() })
	waitFor(t, "a checkpoint", func() bool {
		files, _ := filepath.Glob(filepath.Join(out, "*.checkpoint"))
		return files != nil
	})
	small := studyIn(t, t.TempDir(), 16)
	said, err := exec.Command(program, "run", small, "--out", out).CombinedOutput()
	if err == nil || !strings.Contains(string(said), "in use") {
		t.Errorf("a second run gave %v: %s", err, said)
	}
	check(t, first.Process.Kill())
	_ = first.Wait() // it was killed
	output(t, out, program, "run", small, "--out", out)
}
