package lab

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/lab/notebook"
)

const (
	runs  = false
	fails = true
)

// session is a first notebook, in the order of its cells. Each output must hold its words once.
var session = []struct {
	cell  string
	fails bool
	words []string
}{
	{`import "github.com/stochwave/stochwave/swave"
import "github.com/stochwave/stochwave/swave/show"
var problem = swave.Problem{
	Mesh: swave.Interval(8), T: 1, U0: swave.Expr("sin(pi*x)"), Noise: swave.SineModes(1),
	Sigma: swave.Expr("c*u"), Parameters: map[string]float64{"c": 1},
}
var settings = swave.Settings{Step: 0.25}
var res = show.Must(swave.EnergyTrace(problem, swave.Euler{}, settings))`, runs, nil},

	// Silently another experiment.
	{"%%\nx := 1\n_ = x\nproblem.Parameters[\"c\"] = 1/2", fails,
		[]string{`Line 4: problem.Parameters["c"] = 1/2`, "1/2 is 0", "Write 1.0/2"}},
	{"var damped = swave.Paper{\n\tBeta: 1/4,\n}", fails, []string{"Line 2: Beta", "Write 1.0/4"}},
	{"%%\nshow.Energy(res)\nf := show.Energy(res)\nf.With(show.Curve{})\nprint(\"\")", runs,
		[]string{"Write show.Energy(res).Show()", "Write f = f.With(", "Write fmt.Println("}},
	{"%%\nproblem.Sigma = swave.Expr(\"v\")", runs, []string{"problem.Sigma is forgotten"}},

	// Stuck.
	{"var e2 = show.Must(swave.EnergyTrace(problem, swave.Euler{}, swave.Settings{}))", fails,
		[]string{"step is 0", "%rm e2"}},
	{"var none []int\nvar first = none[0]", fails, []string{"out of range", "%rm first"}},
	{"func final() swave.Estimate { return swave.Estimate{} }\n%%\nk := \"hello\"\nfmt.Println(k)", runs,
		[]string{"hello"}},
	{"%%\nfmt.Println(e2.Final())", fails, []string{"step is 0", "%rm e2"}},
	{"%rm e2", runs, []string{"e2"}},
	{"%%\nfmt.Println(e2)\nfmt.Println(k)", fails,
		[]string{"undefined: e2", "first run the cell with var e2", "k ended with its cell"}},

	// Hints, from GoNB's parser, goimports and the compiler. Package hint tests their rules.
	{"import numpy", fails, []string{"Line 1: import numpy", "Remove this line"}},
	{"k := 1\nfmt.Println(k)\n%%", fails, []string{"expected declaration", "Write var k = 1"}},
	{"%%\nfmt.Println(math.sin(1), 2**-7)", fails, []string{"Write", "Println(math.Sin(1), 2**-7)"}},
	{"%%\nproblem.F = swave.Expr(\"sinn(u)\")\n" +
		"show.Result(swave.RunScheme(problem, swave.Euler{}, settings))",
		fails, []string{"did you mean sin?"}},
}

func TestMistakesOfAPythonUserAreExplainedOnce(t *testing.T) {
	t.Parallel()
	l := ready(t)
	var cells []string
	for _, step := range session {
		cells = append(cells, step.cell)
	}
	path := filepath.Join(t.TempDir(), "first.ipynb")
	check(t, writeJSON(path, notebookOf(cells)))
	executed, err := l.executeAll(t.Context(), path, "SWAVE_CACHE=off")
	check(t, err)
	for i, printed := range executed.Cells() {
		want := session[i]
		text := strings.Join(printed.Outputs, "\n")
		t.Logf("%s\n→ %s", want.cell, text)
		if printed.Failed != want.fails || strings.Contains(text, "exit status") {
			t.Errorf("cell %d: failed = %v", i+1, printed.Failed)
		}
		if len(printed.Outputs) > 1 && want.fails && !strings.Contains(text, "panic") {
			t.Errorf("cell %d has %d outputs", i+1, len(printed.Outputs))
		}
		for _, words := range want.words {
			if count := strings.Count(text, words); count != 1 {
				t.Errorf("cell %d says %q %d times", i+1, words, count)
			}
		}
	}
}

func TestTheTemplateRunsOnAStockKernel(t *testing.T) {
	t.Parallel()
	l := ready(t)
	data := t.TempDir()
	check(t, writeJSON(filepath.Join(data, "kernels", "gonb", "kernel.json"), stockKernel(l)))
	template, err := notebook.Read(filepath.Join(l.Root, templateNotebook))
	check(t, err)
	path := filepath.Join(t.TempDir(), "copy.ipynb")
	check(t, template.Write(path))
	fresh, err := l.Execute(t.Context(), path, "JUPYTER_PATH="+data)
	check(t, err)
	check(t, notebook.Compare(template, fresh))
}

func stockKernel(l *Lab) object {
	env := object{"PATH": l.path("bin") + ":${PATH}"}
	for name, value := range cellSettings {
		env[name] = value
	}
	argv := []string{l.path("bin", "gonb"), "--kernel", "{connection_file}", "-go_work=" + l.Root}
	return object{"argv": argv, "display_name": "Go", "language": "go", "env": env}
}

func TestWorkStartsWithTheTemplateAndIsThenLeftAlone(t *testing.T) {
	l := &Lab{Root: t.TempDir(), Log: io.Discard}
	check(t, writeJSON(filepath.Join(l.Root, templateNotebook), object{}))
	check(t, l.prepareWork(t.Context()))
	if page := l.startPage(); page != "/lab/tree/"+firstNotebook {
		t.Errorf("the lab opens %s", page)
	}
	renamed := filepath.Join(l.Root, workFolder, "thesis.ipynb")
	check(t, os.Rename(filepath.Join(l.Root, firstNotebook), renamed))
	check(t, l.prepareWork(t.Context()))
	if page := l.startPage(); page != "/lab/tree/work" {
		t.Errorf("the lab opens %s", page)
	}
}
