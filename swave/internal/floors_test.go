package internal_test

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
)

// floors lists the folders of the module from the bottom up. A package may import from its
// folder and from lower floors, but not from another folder on its floor. As for the go command,
// "/..." takes in all that lies below a folder. The longest name that fits a package counts.
var floors = [][]string{
	{"swave/internal/base/..."},
	{"swave/internal/simd/..."},
	{"swave/internal/linalg/..."},
	{"swave/internal/space/...", "swave/internal/formula/..."},
	{"swave/internal/noise/..."},
	{"swave/internal/system/..."},
	{"swave/internal/problem/..."},
	{"swave/internal/engine/stepping/..."},
	{"swave/scheme"},
	{"swave/internal/engine/..."},
	{"swave/internal/diagnose/..."},
	{"swave/internal/engine/exact"},
	{"swave/internal/engine/compute"},
	{"swave/internal/analysis/..."},
	{"swave/internal/files/..."},
	{"swave/internal/store/..."},
	{"swave"},
	{"swave/internal/swavetest"},
	{"swave/internal/draw/..."},
	{"swave/show"},
	{moduleRoot},
	{"swave/internal/lab/...", "swave/internal/cluster/..."},
	{"swave/cmd/..."},
}

// bans lists what the packages on a range of floors may not import directly.
var bans = []struct {
	lowest, highest string
	imports         []string
	reason          string
}{
	{
		lowest:  "swave/internal/analysis",
		highest: "swave/internal/analysis",
		imports: []string{"os/...", "sync/...", "context", "swave/internal/engine/montecarlo/..."},
		reason:  "fits and notes know nothing of files or workers",
	},
	{
		lowest:  "swave/internal/base",
		highest: "swave",
		imports: []string{"gonum.org/v1/plot/...", "github.com/go-echarts/..."},
		reason:  "numerics do not draw",
	},
}

const (
	// moduleRoot embeds the source and the notebooks, which no cell should have to link.
	moduleRoot = "github.com/stochwave/stochwave"
	module     = moduleRoot + "/"
)

func matches(pattern, pkg string) bool {
	folder, withAllBelow := strings.CutSuffix(pattern, "/...")
	return pkg == folder || withAllBelow && strings.HasPrefix(pkg, folder+"/")
}

// locate returns a package's entry in floors and the number of its floor, or "" if it has none.
func locate(pkg string) (folder string, floor int) {
	for number, patterns := range floors {
		for _, pattern := range patterns {
			if matches(pattern, pkg) && len(pattern) > len(folder) {
				folder = pattern
				floor = number
			}
		}
	}
	return folder, floor
}

// objection says why a package may not import another, or returns "" if it may.
func objection(pkg, importPath string) string {
	folder, floor := locate(pkg)
	imported, inModule := strings.CutPrefix(importPath, module)
	for _, ban := range bans {
		_, lowest := locate(ban.lowest)
		_, highest := locate(ban.highest)
		isBanned := func(pattern string) bool { return matches(pattern, imported) }
		if lowest <= floor && floor <= highest && slices.ContainsFunc(ban.imports, isBanned) {
			return ban.reason
		}
	}
	importedFolder, importedFloor := locate(imported)
	switch {
	case !inModule && importPath != moduleRoot, importedFolder == folder:
		return ""
	case importedFolder == "":
		return "that is on no floor"
	case importedFloor >= floor:
		return "that is not on a lower floor; move what both need down"
	}
	return ""
}

// violations checks the files below swave, whatever their build tags, except for tests.
func violations(t *testing.T, root fs.FS) (found []string) {
	t.Helper()
	err := fs.WalkDir(root, "swave", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		pkg := path.Dir(name)
		if folder, _ := locate(pkg); folder == "" {
			found = append(found, name+" is on no floor; move it, or add its folder to floors")
			return nil
		}
		for _, imported := range importsOf(t, root, name) {
			if reason := objection(pkg, imported); reason != "" {
				found = append(found, fmt.Sprintf("%s imports %s, but %s", name, imported, reason))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func importsOf(t *testing.T, root fs.FS, name string) (paths []string) {
	t.Helper()
	source, err := fs.ReadFile(root, name)
	if err != nil {
		t.Fatal(err)
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range file.Imports {
		imported, _ := strconv.Unquote(spec.Path.Value) // the parser has checked the quotes
		paths = append(paths, imported)
	}
	return paths
}

func TestImportsRunDownTheFloors(t *testing.T) {
	for _, violation := range violations(t, os.DirFS("../..")) {
		t.Error(violation)
	}
}

func TestWrongImportsAreNoticed(t *testing.T) {
	const internal = module + "swave/internal/"
	for _, c := range []struct {
		file, imported string
		violations     int
	}{
		{"swave/internal/system/a.go", internal + "space/fem", 0},
		{"swave/internal/system/a.go", internal + "noise/brownian", 0},
		{"swave/internal/system/a.go", module + "swave", 1},
		{"swave/internal/system/a_test.go", module + "swave", 0},
		{"swave/internal/space/fem/a.go", internal + "formula", 1},
		{"swave/scheme/a.go", internal + "engine/stepping", 0},
		{"swave/scheme/a.go", internal + "engine", 1},
		{"swave/internal/engine/stepping/a.go", internal + "engine/moments", 1},
		{"swave/internal/analysis/stats/a.go", "sync/atomic", 1},
		{"swave/internal/analysis/a.go", internal + "engine/montecarlo", 1},
		{"swave/a.go", "gonum.org/v1/plot/vg", 1},
		{"swave/internal/draw/a.go", "gonum.org/v1/plot/vg", 0},
		{"swave/internal/basement/a.go", "fmt", 1},
		{"swave/show/a.go", moduleRoot, 1},
		{"swave/internal/lab/a.go", moduleRoot, 0},
		{"swave/a.go", module + "docs/figure", 1},
	} {
		source := fmt.Appendf(nil, "package p\nimport %q\n", c.imported)
		found := violations(t, fstest.MapFS{c.file: {Data: source}})
		if len(found) != c.violations {
			t.Errorf("%s importing %s gives %q", c.file, c.imported, found)
		}
	}
}
