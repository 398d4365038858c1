package show

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
	"github.com/stochwave/stochwave/swave/internal/base/progress"
)

var wave = swave.Problem{
	Mesh: swave.Interval(4), T: 1, U0: swave.Expr("sin(pi*x)"),
	Sigma: swave.Expr("u"), Noise: swave.SineModes(1),
}

func pathWith(force string) (*swave.Path, error) {
	problem := wave
	problem.F = swave.Expr(force)
	return swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.125})
}

const failing = "sqrt(0.5 - t)"

func read(path string) string { return string(Must(os.ReadFile(path))) }

func TestAPartialResultEarnsNoTickAndReplacesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Cleanup(func() { handedOn = partial.Memory{} })
	writers := map[string]func(p *swave.Path, name string) error{
		"energy.svg": func(p *swave.Path, name string) error { return Energy(p).LogY().Save(name) },
		"plain.svg": func(p *swave.Path, name string) error {
			return Lines("t", "E", Curve{X: p.Time, Y: p.Total}).Save(name)
		},
		"values.svg": func(p *swave.Path, name string) error {
			return Values("u", p.Geometry, p.U[0]).Save(name)
		},
		"own.csv": func(p *swave.Path, name string) error {
			return SaveTable(swave.Table{Columns: []string{"E"}, Rows: [][]any{{p.Total[0]}}}, name)
		},
		"tidy.csv":   func(p *swave.Path, name string) error { return SaveTable(Tidy(p), name) },
		"fields.pvd": func(p *swave.Path, name string) error { return SaveVTU(p, name) },
	}
	for _, name := range []string{"table.csv", "table.tex", "table.json"} {
		writers[name] = func(p *swave.Path, name string) error { return SaveTable(p.Table(), name) }
	}
	whole := Must(pathWith("0"))
	var cut *swave.Path
	good := map[string]string{}
	for name, write := range writers {
		Check(write(whole, name))
		good[name] = read(name)
	}
	said := shown(t, func() {
		cut = Must(pathWith(failing))
		Claim(true, "It holds.")
		Claim(true, "%v", cut.Err())
	})
	if strings.Contains(said, "✓") || !strings.Contains(said, "? Not confirmed") {
		t.Errorf("the claims read %s", said)
	}
	for name, write := range writers {
		beside := strings.Replace(name, ".", ".partial.", 1)
		said := shown(t, func() { Check(write(cut, name)) })
		if read(name) != good[name] || strings.Contains(good[name], "PARTIAL") {
			t.Errorf("%s is replaced, or marked though whole", name)
		}
		if !strings.Contains(read(beside), "PARTIAL") || !strings.Contains(said, beside) {
			t.Errorf("%s is not marked, or not announced: %s", beside, said)
		}
	}
	if !strings.Contains(read("fields.partial-0000.vtu"), `Name="PARTIAL`) ||
		!strings.Contains(read("table.partial.tex"), `\multicolumn{4}{l}{PARTIAL`) {
		t.Error("the mark is only in a comment")
	}
	if Energy(whole).shortfall() != "" || marked(Tidy(whole)).Title != "" {
		t.Error("a whole result is marked")
	}
}

func TestAFolderKeepsItsWholeResult(t *testing.T) {
	problem := wave
	problem.F = swave.Expr("sqrt(r)")
	problem.Random = map[string]swave.Distribution{"r": swave.Uniform(-0.002, 1)}
	settings := swave.Settings{Step: 0.5, Samples: 16, Out: t.TempDir()}
	Must(swave.EnergyTrace(problem, swave.Euler{}, settings))
	result := filepath.Join(settings.Out, "result.json")
	whole := read(result)
	settings.Samples = 8000
	for range 2 {
		_, err := swave.EnergyTrace(problem, swave.Euler{}, settings)
		if !errors.Is(err, swave.ErrNotFinite) || !strings.Contains(read(result), `"incomplete"`) {
			t.Fatalf("the JSON is not marked after %v", err)
		}
	}
	if read(filepath.Join(settings.Out, "result.earlier.json")) != whole {
		t.Error("the whole result is lost")
	}
}

func TestTheEndOfAContextIsToldInPlainWords(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	late, release := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer release()
	for _, ctx := range []context.Context{late, cancelled} {
		settings := swave.Settings{Step: 0.125, Samples: 1e8, Context: ctx}
		_, err := swave.EnergyTrace(wave, swave.Euler{}, settings)
		each := swave.EachPath(wave, swave.Euler{}, settings, func(*swave.Path) {})
		for _, err := range []error{err, each} {
			if !errors.Is(err, ctx.Err()) || strings.Contains(err.Error(), "context") {
				t.Errorf("after %v, the error is %v", ctx.Err(), err)
			}
		}
	}
}

func TestAnInterruptedCellStartsNoFurtherStudy(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot interrupt itself")
	}
	if os.Getenv("AS_CELL") != "" {
		progress.Ambient, progress.BeforeStudy = watchRun, stopIfInterrupted
		interrupt := func(float64) { _ = Must(os.FindProcess(os.Getpid())).Signal(os.Interrupt) }
		// A context of the user's own must not keep the interrupt out.
		settings := swave.Settings{Step: 0.125, Samples: 1e8, Context: t.Context()}
		settings.Progress = func(done float64) {
			if done > 0 && done < 1 {
				interrupt(done)
			}
		}
		fmt.Println("handed on:", Must(swave.EnergyTrace(wave, swave.Euler{}, settings)).Partial)
		_, _ = pathWith("0")
		return
	}
	cell := exec.Command(os.Args[0], "-test.run", t.Name(), "-test.timeout", "20s")
	cell.Env = append(os.Environ(), "AS_CELL=1")
	out, err := cell.CombinedOutput()
	if said := string(out); err == nil || !strings.Contains(said, "handed on: true") ||
		!strings.Contains(said, "the cell was interrupted") {
		t.Errorf("%v: %s", err, said)
	}
}

func TestATildeLeadsHome(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	t.Chdir(t.TempDir())
	study := swave.Study{Kind: "energy", Problem: wave, Scheme: swave.Euler{}}
	study.Settings = swave.Settings{Step: 0.5, Samples: 16, Fields: true, Out: "~/out"}
	result := Must(study.Run())
	Check(Energy(result).Save("~/a.pdf"))
	Check(SaveTable(result.Table(), "~/a.csv"))
	Check(SaveVTU(result, "~/a.pvd"))
	Check(study.WriteFile("~/a.toml"))
	const line = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n2 0.5 0 0\n3 1 0 0\n" +
		"$EndNodes\n$Elements\n2\n1 1 0 1 2\n2 1 0 2 3\n$EndElements\n"
	Check(os.WriteFile(filepath.Join(home, "a.msh"), []byte(line), 0o666))
	text := strings.Replace(read(filepath.Join(home, "a.toml")), "cells = [4]", `file = "~/a.msh"`, 1)
	Check(os.WriteFile(filepath.Join(home, "a.toml"), []byte(text), 0o666))
	_, loading := swave.Load[swave.Result]("~/out")
	_, reading := swave.ReadStudy("~/a.toml")
	_, merging := swave.Merge("~/out")
	_, saved := os.Stat(filepath.Join(home, "a.pdf"))
	if err := errors.Join(loading, reading, merging, saved); err != nil {
		t.Error(err)
	}
	if strays := Must(os.ReadDir(".")); len(strays) > 0 {
		t.Errorf("the working folder holds %v", strays)
	}
}

func TestTidyTellsTheRowsOfASweepApart(t *testing.T) {
	other := wave
	other.Sigma = swave.Expr("-u")
	other.Mesh = swave.Interval(8)
	other.Noise = swave.SineModes(2)
	cut, _ := pathWith(failing)
	table := Tidy(cut, Must(swave.RunScheme(other, swave.Euler{}, swave.Settings{Step: 1})))
	for column, want := range map[string][2]any{
		"sigma":   {"u", "-u"},
		"f":       {failing, "0"},
		"mesh":    {"cells = 4", "cells = 8"},
		"noise":   {"sine_modes = 1", "sine_modes = 2"},
		"partial": {"PARTIAL: " + cut.Incomplete, nil},
	} {
		at := slices.Index(table.Columns, column)
		if got := [2]any{table.Rows[0][at], table.Rows[len(table.Rows)-1][at]}; got != want {
			t.Errorf("%s is %v, want %v", column, got, want)
		}
	}
}
