package lab

import (
	"path/filepath"
	"testing"
)

// driveKernel runs cases that are in Python, so that Jupyter's own client judges the kernel.
func driveKernel(t *testing.T, cases string) {
	l := ready(t)
	script, err := filepath.Abs(filepath.Join("testdata", "requests_test.py"))
	check(t, err)
	cmd := l.command(t.Context(), l.python(), script, cases)
	cmd.Dir = t.TempDir()
	cmd.Env = append(cmd.Env, "SWAVE_CACHE=off")
	printed, err := cmd.CombinedOutput()
	t.Logf("%s", printed)
	check(t, err)
}

func TestKernelKeepsToTheProtocol(t *testing.T) {
	t.Parallel()
	for _, cases := range []string{"Queue", "OddCells", "Processes"} {
		t.Run(cases, func(t *testing.T) {
			t.Parallel()
			driveKernel(t, cases)
		})
	}
}

// This test has deadlines, so it is not parallel. Nor are those with a browser.
func TestKernelAnswersAnInterruptWithinASecond(t *testing.T) { driveKernel(t, "Interrupts") }
