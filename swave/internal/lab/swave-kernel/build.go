package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/lab/cell"
	"github.com/stochwave/stochwave/swave/internal/lab/hint"
)

// runGo becomes the real go, unless that is to build a cell with a mistake.
func runGo(args []string) error {
	state := os.Getenv(stateVariable)
	isMarked := func(name string) bool {
		_, err := os.Stat(filepath.Join(state, name))
		return err == nil
	}
	switch {
	case isMarked(interruptedFile):
		return errors.New("interrupted")
	case isMarked(replayFile) && slices.Equal(args, []string{"get"}):
		return nil
	case isMarked(replayFile) && isCellBuild(args):
		// GoNB remembers the declarations of a cell that compiles. Nothing of it may run again.
		if err := os.WriteFile("main.go", []byte("package main\nfunc main() {}\n"), 0o600); err != nil {
			return err
		}
	case isCellBuild(args):
		var mistakes []error
		// A fault of the check itself must not cost a cell.
		_ = fault.Guard(func() (err error) {
			mistakes, err = prepareCell(state)
			return err
		})
		if mistakes != nil {
			return errors.Join(mistakes...)
		}
	}
	return become(goVariable, args)
}

// isCellBuild tells GoNB's own call from one in a cell's shell command.
func isCellBuild(args []string) bool {
	folder := os.Getenv("GONB_TMP_DIR")
	return len(args) >= 3 && args[0] == "build" && args[1] == "-o" &&
		args[2] == filepath.Join(folder, filepath.Base(folder))
}

// prepareCell returns the cell's mistakes as the compiler would write them. If there are none, it
// rewrites main.go, which GoNB makes anew for each cell.
func prepareCell(state string) (mistakes []error, err error) {
	source, err := os.ReadFile("main.go")
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(state, cellFile))
	if err != nil {
		return nil, err
	}
	program, err := cell.Parse(source, string(text))
	if err != nil {
		return nil, err
	}
	program.CheckTypes(importerOf(os.Getenv(goVariable), state, program.Imports()))
	for _, mistake := range program.Mistakes() {
		mistakes = append(mistakes, fmt.Errorf("%v: %s", mistake.Position, mistake.Text))
	}
	if mistakes != nil {
		return mistakes, nil
	}
	source = program.WithoutUnneeded()
	warnings := lists.Map(program.Warnings(), func(w cell.Finding) string { return w.Text })
	for _, warning := range append(warnings, hint.Warnings(string(text))...) {
		source = fmt.Appendf(source, "\nfunc init() { println(%q) }\n", warning)
	}
	return nil, os.WriteFile("main.go", source, 0o600)
}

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
