package hint

import (
	"errors"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

const module = "github.com/stochwave/stochwave/swave"

// found are the packages that goimports finds.
var found = []string{"fmt", "math", "slices", "strings", module, module + "/show"}

// reader follows hints. It meets faults as GoNB does: the parser's first, and then those of types.
type reader struct {
	importer types.Importer
	applied  map[*rule]bool
}

func newReader(t *testing.T) reader {
	args := []string{"list", "-export", "-deps", "-f={{.ImportPath}} {{.Export}}", "gonum.org/v1/gonum/floats"}
	files := map[string]string{}
	for line := range strings.Lines(goCommand(t, append(args, found...)...)) {
		name, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[name] = file
	}
	open := func(name string) (io.ReadCloser, error) { return os.Open(files[name]) }
	return reader{importer.ForCompiler(token.NewFileSet(), "gc", open), map[*rule]bool{}}
}

func goCommand(t *testing.T, args ...string) string {
	output, err := exec.Command(testenv.Program(t, "go"), args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return string(output)
}

// program is GoNB's main.go for a cell, with the cell's numbers of lines. Like goimports, it imports
// a package only if that exports all the capitalised names which the cell asks of it.
func (r reader) program(cell string) string {
	head := "package main;"
	for _, name := range found {
		imported, _ := r.importer.Import(name)
		uses := regexp.MustCompile(`\b`+path.Base(name)+`\.([A-Z]\w*)`).FindAllStringSubmatch(cell, -1)
		isMissing := func(use []string) bool { return imported.Scope().Lookup(use[1]) == nil }
		if uses != nil && !slices.ContainsFunc(uses, isMissing) {
			head += fmt.Sprintf("import %q;", name)
		}
	}
	body := regexp.MustCompile(`(?m)^%%$`).ReplaceAllString(cell, "func main() {")
	return head + body + when(body != cell, "\n}")
}

// fault returns the line and the message of a cell's first fault.
func (r reader) fault(cell string) (line int, message string) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", r.program(cell), parser.SkipObjectResolution)
	if list := (scanner.ErrorList{}); errors.As(err, &list) {
		return list[0].Pos.Line, list[0].Msg
	}
	var first types.Error
	config := types.Config{Importer: r.importer, Error: func(err error) {
		var e types.Error
		if errors.As(err, &e) && (first.Msg == "" || first.Soft && !e.Soft) {
			first = e
		}
	}}
	_, _ = config.Check("main", files, []*ast.File{file}, nil)
	message, _, _ = strings.Cut(first.Msg, "\n")
	return files.Position(first.Pos).Line, message
}

// advice returns the hint on a cell's first fault, or else its first warning.
func (r reader) advice(cell, said string) (line int, message, advice string) {
	line, message = r.fault(cell)
	if said != "" {
		line, message = strings.Count(cell, "\n")+1, said
	}
	var applied *rule
	if message != "" {
		f := At(cell, line)
		f.Message, f.Earlier = message, []string{"%%\nearlier := 1"}
		advice, applied = firstOf(rules, f)
	}
	for message == "" && advice == "" && line <= strings.Count(cell, "\n") {
		line++
		if Warnings(At(cell, line).Line) != nil {
			advice, applied = firstOf(silentRules, At(cell, line))
		}
	}
	r.applied[applied] = true
	return line, message, advice
}

// follow does to a cell what the words of a hint say.
func follow(cell string, line int, advice string) string {
	lines := strings.Split(cell, "\n")
	i := line - 1
	if other := find(`In line (\d+) write (.*)`, advice); other != nil {
		line, _ = strconv.Atoi(other[1])
		return follow(cell, line, "Write "+other[2])
	}
	indent := find(`^\s*`, lines[i])[0]
	switch written := find(`Write (.*)`, advice); {
	case written != nil:
		head, isBlock := strings.CutSuffix(written[1], " … }")
		lines[i] = indent + head
		if isBlock {
			end := i + 1
			for end < len(lines) && strings.HasPrefix(lines[end], indent+" ") {
				end++
			}
			lines = slices.Insert(lines, end, indent+"}")
		}
		if strings.HasPrefix(head, "else") && strings.Contains(advice, "else on the line of the }") {
			lines = slices.Replace(lines, i-1, i+1, lines[i-1]+" "+head)
		}
	case strings.HasSuffix(advice, "Remove this line."):
		lines = slices.Delete(lines, i, i+1)
	case strings.HasSuffix(advice, "Put a line with just %% above this one."):
		lines = slices.Insert(lines, i, "%%")
	case strings.Contains(advice, "Move this statement below the %%"):
		lines = slices.Insert(lines, slices.Index(lines, "%%")+1, lines[i])
		lines = slices.Delete(lines, i, i+1)
	case strings.HasSuffix(advice, "Move the dot to the end of the line above."):
		lines[i-1] += "."
		lines[i] = strings.Replace(lines[i], ".", "", 1)
	}
	if put := find(`Put (import ".*") at the top`, advice); put != nil && !slices.Contains(lines, put[1]) {
		lines = slices.Insert(lines, 0, put[1])
	}
	return strings.Join(lines, "\n")
}

// mend follows hints until a cell gets no more.
func (r reader) mend(t *testing.T, cell string) (string, bool) {
	var story string
	for range 30 {
		line, message, advice := r.advice(cell, "")
		if message == "" && advice == "" {
			if testing.Verbose() {
				t.Log(story)
			}
			return cell, true
		}
		story += fmt.Sprintf("\n%s\n  %s\n  %s", At(cell, line).Line, message, advice)
		next := follow(cell, min(line, strings.Count(cell, "\n")+1), advice)
		if next == cell {
			break
		}
		cell = next
	}
	t.Errorf("the hints lead nowhere:%s", story)
	return cell, false
}

// runAll runs programs as the packages of one, as linking takes the time, and returns their outputs.
func runAll(t *testing.T, programs []string) []string {
	folder := t.TempDir()
	here, _ := os.Getwd()
	var overlay []string
	add := func(name, source string) {
		file := filepath.Join(folder, strings.ReplaceAll(name, "/", "-"))
		overlay = append(overlay, fmt.Sprintf("%q: %q", filepath.Join(here, "cells", name), file))
		if err := os.WriteFile(file, []byte(source), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	head, calls := `package main; import "fmt";`, ""
	for i, program := range programs {
		name := fmt.Sprint("cell", i)
		add(name+"/cell.go", strings.Replace(program, "main", name, 1)+"\nvar Run = main")
		head += fmt.Sprintf("import %q;", module+"/internal/lab/hint/cells/"+name)
		calls += name + `.Run(); fmt.Print("\f");`
	}
	add("main.go", head+"func main() {"+calls+"}")
	add("overlay.json", `{"Replace": {`+strings.Join(overlay, ",")+"}}")
	t.Setenv("SWAVE_CACHE", "off")
	output := goCommand(t, "run", "-ldflags=-s -w", "-overlay="+filepath.Join(folder, "overlay.json"), "./cells")
	return strings.Split(output, "\f")
}

func TestFollowingTheHintsGivesWhatWasMeant(t *testing.T) {
	r := newReader(t)
	var programs, wants []string
	for _, c := range mended {
		if cell, compiles := r.mend(t, c[0]); compiles {
			programs, wants = append(programs, r.program(cell)), append(wants, c[1])
		}
	}
	for i, output := range runAll(t, programs)[:len(programs)] {
		if got := strings.Join(strings.Fields(output), " "); got != wants[i] {
			t.Errorf("%s\nprints %s, and not %s", programs[i], got, wants[i])
		}
	}
	for _, c := range explained {
		_, message, got := r.advice(c.cell, c.message)
		if !strings.Contains(got, c.words) || c.words == "" && got != "" {
			t.Errorf("%s\n%s\ngot %q, want %q", c.cell, message, got, c.words)
		}
	}
	for _, table := range [][]rule{rules, silentRules} {
		for i := range table {
			if !r.applied[&table[i]] {
				t.Errorf("no case for the rule %q, %q", table[i].message, table[i].why)
			}
		}
	}
	for _, names := range []map[string]string{fromPython, functions} {
		for name := range names {
			if !has(word(name), fmt.Sprint(mended)) {
				t.Errorf("no case for the name %s", name)
			}
		}
	}
}
