//go:build unix

package manual_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/stochwave/stochwave/"

// implied are the packages that a cell may use without importing them, as GoNB adds imports.
var implied = []string{
	module + "swave", module + "swave/show",
	"errors", "fmt", "maps", "math", "os", "slices", "strings", "time",
}

// memory holds the declarations above %% in a page's cells so far, by name, as GoNB does.
type memory map[string]string

func (m memory) remember(declarations string) error {
	source := "package cell\n" + declarations
	file, err := parser.ParseFile(token.NewFileSet(), "", source, 0)
	if err != nil {
		return err
	}
	text := func(from, to token.Pos) string { return source[from-1 : to-1] }
	for _, declaration := range file.Decls {
		whole := text(declaration.Pos(), declaration.End())
		if function, ok := declaration.(*ast.FuncDecl); ok {
			m[text(function.Pos(), function.Name.End())] = whole
		} else if !strings.HasPrefix(whole, "import") {
			name, _, _ := strings.Cut(whole, "=")
			m[name] = whole
		}
	}
	return nil
}

// packageOf turns a cell, or a whole program, into a package with the function Run.
func (m memory) packageOf(cell string) (string, error) {
	if _, program, ok := strings.Cut(cell, "package main\n"); ok {
		return "package cell\n" + program + "\nfunc Run() { main() }\n", nil
	}
	declarations, statements, ok := strings.Cut("\n"+cell, "\n%%\n")
	if !ok {
		return "", errors.New("the block has neither the line %% of a cell, nor package main")
	}
	if err := m.remember(declarations); err != nil {
		return "", err
	}
	body := strings.Join(slices.Sorted(maps.Values(m)), "\n")
	body += "\nfunc Run() {\n" + statements + "}\n"
	source := "package cell\n"
	imports := append(captured(`(?m)^(?:import )?\t?"(\S+)"$`, declarations), implied...)
	slices.Sort(imports)
	for _, name := range slices.Compact(imports) {
		if regexp.MustCompile(`\b` + path.Base(name) + `\.[A-Z]`).MatchString(body) {
			source += fmt.Sprintf("import %q\n", name)
		}
	}
	return source + body, nil
}

// buildCells compiles all Go blocks into one program, which runs the one whose place it is given.
// An overlay puts them into the module without writing there, so the build cache serves.
func buildCells(t *testing.T, pages []page, program string) {
	const folder = "manualcells"
	scratch := t.TempDir()
	overlay := map[string]string{}
	add := func(name, source string) {
		file := filepath.Join(scratch, name+".go")
		check(t, os.WriteFile(file, []byte(source), 0o666))
		overlay[filepath.Join(checkout(t), folder, name, "cell.go")] = file
	}
	var imports, cases string
	for _, p := range pages {
		remembered := memory{}
		for _, s := range p.snippets {
			if s.language != "go" {
				continue
			}
			source, err := remembered.packageOf(s.text)
			if err != nil {
				t.Fatalf("%s: %v", s.place, err)
			}
			name := regexp.MustCompile(`\W`).ReplaceAllString(s.place, "_")
			add(name, source)
			imports += fmt.Sprintf("import %s %q\n", name, module+folder+"/"+name)
			cases += fmt.Sprintf("%q: %s.Run,\n", s.place, name)
		}
	}
	add("main", "package main\nimport \"os\"\n"+imports+
		"func main() { map[string]func(){\n"+cases+"}[os.Args[1]]() }\n")
	listing, err := json.Marshal(map[string]any{"Replace": overlay})
	check(t, err)
	file := filepath.Join(scratch, "overlay.json")
	check(t, os.WriteFile(file, listing, 0o666))
	build(t, program, "-overlay", file, "./"+folder+"/main")
}

func build(t *testing.T, program string, args ...string) {
	cmd := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", program)
	cmd.Args = append(cmd.Args, args...)
	cmd.Dir = checkout(t)
	if said, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
}
