package lab

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// olderGo stands in for a Go that switches to a newer one in our module, and cannot build
// anything elsewhere.
const olderGo = `#!/bin/sh
grep -qs '^module github.com/stochwave/stochwave$' go.mod && [ "$GOTOOLCHAIN" != local ] &&
	GOROOT=%q exec %q "$@"
echo 'go: go.mod requires go >= 1.26.0' >&2
exit 1
`

func TestCellsUseTheToolchainToWhichAnOlderGoSwitches(t *testing.T) {
	newer := ready(t)
	older := t.TempDir()
	script := fmt.Appendf(nil, olderGo, newer.goRoot, newer.goTool)
	check(t, os.WriteFile(filepath.Join(older, "go"), script, 0o755))
	t.Setenv("PATH", older+":"+os.Getenv("PATH"))
	t.Setenv("GOROOT", older)

	t.Setenv("GOTOOLCHAIN", "local")
	err := find(t, ".").SetUp(t.Context())
	if err == nil || !strings.Contains(err.Error(), "too old") {
		t.Errorf("a Go that may not switch gives: %v", err)
	}

	t.Setenv("GOTOOLCHAIN", "auto")
	path := filepath.Join(t.TempDir(), "version.ipynb")
	check(t, writeJSON(path, notebookOf([]string{
		"%%\nfmt.Println(runtime.Version())",
		// This is the go that gopls and goimports find.
		"!go env GOVERSION",
	})))
	l := find(t, ".")
	check(t, l.SetUp(t.Context()))
	executed, err := l.Execute(t.Context(), path)
	check(t, err)
	for i, cell := range executed.Cells() {
		if got := strings.Join(cell.Outputs, ""); got != runtime.Version()+"\n" {
			t.Errorf("cell %d prints %q, want %s", i+1, got, runtime.Version())
		}
	}
}
