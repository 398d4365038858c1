package main

import (
	"encoding/json"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// importerOf reads types from the compiled packages. Asking go where they are takes longer than
// checking a cell, so the answers are kept for the life of the kernel.
func importerOf(goTool, state string, imports []string) types.Importer {
	listing := filepath.Join(state, "exports.json")
	files := map[string]string{}
	if data, err := os.ReadFile(listing); err == nil {
		_ = json.Unmarshal(data, &files) // what is missing is asked for again
	}
	unknown := slices.DeleteFunc(imports, func(path string) bool {
		_, err := os.Stat(files[path])
		return err == nil
	})
	if len(unknown) > 0 {
		args := []string{"list", "-e", "-export", "-deps", "-f={{.ImportPath}} {{.Export}}", "--"}
		// The compiler tells of a package that cannot be built.
		listed, _ := exec.Command(goTool, append(args, unknown...)...).Output()
		for line := range strings.Lines(string(listed)) {
			path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
			files[path] = file
		}
		data, _ := json.Marshal(files)
		_ = os.WriteFile(listing, data, 0o600)
	}
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(files[path])
	})
}
