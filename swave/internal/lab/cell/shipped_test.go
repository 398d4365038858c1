package cell

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	"github.com/stochwave/stochwave/swave/internal/lab/notebook"
)

// implied are the packages that the shipped cells use.
var implied = []string{
	module + "swave", module + "swave/show", module + "swave/scheme", "math/rand/v2",
	"cmp", "context", "errors", "fmt", "maps", "math", "os", "slices", "sort", "strings", "time",
}

func compiled(t *testing.T) types.Importer {
	goTool := testenv.Program(t, "go")
	args := append([]string{"list", "-export", "-deps", "-f={{.ImportPath}} {{.Export}}"}, implied...)
	listed, err := exec.Command(goTool, args...).Output()
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[path] = file
	}
	return importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(files[path])
	})
}

// cellsIn returns those of a notebook, or the Go blocks of a page.
func cellsIn(t *testing.T, path string) (cells []string) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if filepath.Ext(path) == ".md" {
		for _, block := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllSubmatch(data, -1) {
			cells = append(cells, strings.Replace(string(block[1]), "package main", "", 1))
		}
		return cells
	}
	book, err := notebook.Parse(path, data)
	if err != nil {
		t.Fatal(err)
	}
	for _, cell := range book.Cells() {
		if cell.Code != "" {
			cells = append(cells, cell.Code)
		}
	}
	return cells
}

// compose makes a cell's program as GoNB does, from the cell and the program of the one before.
func compose(t *testing.T, before *Program, cell string) *Program {
	parse := func(body string) *Program {
		var imports string
		for _, path := range implied {
			if strings.Contains(body, filepath.Base(strings.TrimSuffix(path, "/v2"))+".") &&
				!strings.Contains(body, "var "+filepath.Base(path)+" ") {
				imports += fmt.Sprintf("import %q\n", path)
			}
		}
		p, err := Parse(fmt.Appendf(nil, "package main\n%s\n%s", imports, body), cell)
		if err != nil {
			t.Fatalf("%v in\n%s", err, cell)
		}
		return p
	}
	above, below, _ := strings.Cut("\n"+cell, "\n%%")
	body := regexp.MustCompile(`(?m)^(import \([^)]*\)|import .*|[%!].*)`).ReplaceAllString(above, "")
	if !strings.Contains(body, "func main()") {
		body += "\nfunc main() {" + below + "\n}\n"
	}
	own := parse(body)
	for _, old := range before.declarations {
		replaces := func(d *declaration) bool {
			return d.declaresAny(old.names) && methodName(d) == methodName(old)
		}
		if slices.ContainsFunc(own.declarations, replaces) {
			continue
		}
		if _, isSpec := old.node.(*ast.ValueSpec); isSpec {
			body += "\nvar " + before.text(old.node)
		} else {
			body += "\n" + before.text(old.node)
		}
	}
	return parse(body)
}

func methodName(d *declaration) string {
	if function, isFunction := d.node.(*ast.FuncDecl); isFunction && function.Recv != nil {
		return function.Name.Name
	}
	return ""
}

func TestTheNotebooksAndTheManualGetNoRemark(t *testing.T) {
	packages := compiled(t)
	for _, pattern := range []string{"notebooks/*.ipynb", "notebooks/*/*.ipynb", "docs/*.md", "*.md"} {
		paths, _ := filepath.Glob(filepath.Join("../../../..", pattern))
		if paths == nil {
			t.Errorf("nothing matches %s", pattern)
		}
		for _, path := range paths {
			p := &Program{}
			for _, cell := range cellsIn(t, path) {
				p = compose(t, p, cell)
				p.CheckTypes(packages)
				if said := texts(p.Mistakes()) + texts(p.Warnings()); said != "" {
					t.Errorf("%s: %s", path, said)
				}
			}
			p = compose(t, p, "%%\ncells := 3\nshow.Text(`%v`, cells/2)\n(&swave.Table{}).Add(5/cells)")
			if p.CheckTypes(packages); len(p.Warnings()) != 2 {
				t.Errorf("%s: a last cell that earns two warnings gets %v", path, p.Warnings())
			}
		}
	}
}
