package main

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

const declarations = `
const Version, Limit = "0.1", 5
type Scheme interface{ Advance(*Step) }
type Step struct{ Size float64 }
func (*Step) Solve() {}
type Paper struct{ Alpha, Beta float64 }
func (Paper) Advance(*Step) {}
`

const aliases = `
import "example.test/scheme"
const Version, Limit = scheme.Version, scheme.Limit
type Scheme = scheme.Scheme
type Step = scheme.Step
type Paper = scheme.Paper
`

const show = `package show
import "example.test/wave"
func Draw(wave.Scheme) {}
`

func enterModule(t *testing.T, wave, scheme string) {
	t.Helper()
	folder := t.TempDir()
	err := os.CopyFS(folder, fstest.MapFS{
		"go.mod":      {Data: []byte("module example.test\ngo 1.26\n")},
		"wave/a.go":   {Data: []byte("package wave\n" + wave + "func Run(Scheme) {}\n")},
		"scheme/a.go": {Data: []byte("package scheme\n" + scheme)},
		"show/a.go":   {Data: []byte(show)},
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
}

func TestTypesMayMoveBehindAliasesButNotChange(t *testing.T) {
	paths := []string{"example.test/wave", "example.test/show"}
	beforeMove := t.TempDir()
	enterModule(t, declarations, "")
	if err := record(beforeMove, paths); err != nil {
		t.Fatal(err)
	}
	afterMove := t.TempDir()
	enterModule(t, aliases, declarations)
	if err := record(afterMove, append(paths, "example.test/scheme")); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ from, to, complaint string }{
		{"", "", ""},
		{"Size", "Size, Time", ""},
		{"0.1", "0.2", ""},
		{", 5", ", 6", "Limit: value changed"},
		{"func (*Step) Solve() {}", "", "Solve: removed"},
		{"Alpha, Beta", "Alpha", "Beta: removed"},
		{"Size float64", "Size int", "Size: changed"},
		{"interface{", "interface{ Name();", "Name: added"},
	} {
		enterModule(t, aliases, strings.Replace(declarations, c.from, c.to, 1))
		for _, release := range []string{beforeMove, afterMove} {
			err := check(release)
			isRight := err == nil
			if c.complaint != "" {
				isRight = err != nil && strings.Contains(err.Error(), c.complaint)
			}
			if !isRight {
				t.Errorf("%q for %q gives %v, want %q", c.to, c.from, err, c.complaint)
			}
		}
	}
}
