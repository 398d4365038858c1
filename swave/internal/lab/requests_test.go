package lab

import (
	"path/filepath"
	"testing"
)

// The cases are in Python, so that Jupyter's own client judges the kernel.
func TestKernelKeepsToTheProtocol(t *testing.T) {
	l := ready(t)
	script, err := filepath.Abs(filepath.Join("testdata", "requests_test.py"))
	check(t, err)
	for _, cases := range []string{"Queue", "Interrupts", "OddCells", "Processes"} {
		t.Run(cases, func(t *testing.T) {
			cmd := l.command(t.Context(), l.python(), script, cases)
			cmd.Dir = t.TempDir()
			cmd.Env = append(cmd.Env, "SWAVE_CACHE=off")
			printed, err := cmd.CombinedOutput()
			t.Logf("%s", printed)
			check(t, err)
		})
	}
}
