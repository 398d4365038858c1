package remembered

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAdviceIsOnlyForVariablesOutsideFunctions(t *testing.T) {
	const program = "package main\nvar kept = f(\n1,\n)\nfunc main() {\nvar local = f(2)\n}\n"
	path := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(path, []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	if got := Advice(path, 3); !strings.Contains(got, "var kept") {
		t.Errorf("got %q", got)
	}
	if got := Advice(path, 6); got != "" {
		t.Errorf("a local variable gets the advice %q", got)
	}
}
