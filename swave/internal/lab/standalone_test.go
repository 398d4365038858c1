package lab

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stochwave/stochwave"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
)

func find(t testing.TB, folder string) *Lab {
	t.Helper()
	l, err := Find(folder, io.Discard)
	check(t, err)
	return l
}

func read(t testing.TB, parts ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(parts...))
	check(t, err)
	return string(data)
}

func write(t testing.TB, text string, parts ...string) {
	t.Helper()
	check(t, atomicfile.Write(filepath.Join(parts...), []byte(text)))
}

func TestTheProgramCarriesEveryNotebookAndTheToolsPins(t *testing.T) {
	l := find(t, ".")
	shipped, err := l.Shipped()
	check(t, err)
	for _, path := range shipped {
		name, _ := filepath.Rel(l.Root, path)
		_, err := fs.Stat(stochwave.Source(), name)
		if err != nil && strings.HasPrefix(name, notebookFolder) {
			t.Errorf("%v; extend go:embed in source.go", err)
		}
	}
}

func TestOnlyALabsOwnFoldersLeadUpToIt(t *testing.T) {
	root := t.TempDir()
	write(t, "", root, ".lab/source/go.mod")
	for folder, want := range map[string]string{
		".":                ".",
		"work/chapter":     ".",
		"notebooks/proofs": ".",
		"thesis":           "thesis",
		"thesis/work":      "thesis/work",
	} {
		l := find(t, filepath.Join(root, folder))
		if l.Root != filepath.Join(root, want) || !l.standalone {
			t.Errorf("%s finds %+v", folder, l)
		}
	}
}

func TestANewProgramRenewsAllButTheUsersEdits(t *testing.T) {
	l := find(t, t.TempDir())
	var log bytes.Buffer
	l.Log = &log
	start := func(version string, sources ...string) {
		carried := fstest.MapFS{}
		for _, name := range append(sources, "go.mod",
			"notebooks/edited", "notebooks/deleted", "notebooks/plain", "notebooks/foreign") {
			carried[name] = &fstest.MapFile{Data: []byte(version)}
		}
		check(t, l.unpackSource(carried))
		check(t, l.copyNotebooks(carried))
	}
	write(t, "", l.Root, "notebooks/foreign")
	start("old", "dropped.go")
	write(t, "mine", l.Root, "notebooks/edited")
	check(t, os.Remove(filepath.Join(l.Root, "notebooks/deleted")))
	start("new")
	start("new")
	for name, want := range map[string]string{
		"notebooks/edited":   "mine",
		"notebooks/foreign":  "",
		"notebooks/deleted":  "new",
		"notebooks/plain":    "new",
		".lab/source/go.mod": "new",
	} {
		if got := read(t, l.Root, name); got != want {
			t.Errorf("%s holds %q, want %q", name, got, want)
		}
	}
	if exists(l.path("source", "dropped.go")) {
		t.Error("a file of the old source is left")
	}
	if strings.Count(log.String(), "Keeping your notebooks/edited") != 1 {
		t.Errorf("the kept notebook should be named once in\n%s", &log)
	}
}

func TestCopiedNotebooksKeepTheirLinksAndForeignOnesGetNoTrust(t *testing.T) {
	l := find(t, t.TempDir())
	check(t, l.unpack(t.Context()))
	shipped, err := l.Shipped()
	check(t, err)
	links := 0
	for _, path := range shipped {
		for _, rest := range strings.Split(read(t, path), "](")[1:] {
			target, _, _ := strings.Cut(rest, ")")
			target, _, _ = strings.Cut(target, "#")
			if strings.HasSuffix(target, ".md") || strings.HasSuffix(target, ".go") {
				links++
				read(t, filepath.Dir(path), target)
			}
		}
	}
	if links == 0 {
		t.Error("no notebook links to the manual or the source")
	}
	write(t, "foreign", shipped[1])
	trusted, err := l.unchanged(slices.Clone(shipped))
	check(t, err)
	if len(trusted) != len(shipped)-1 || slices.Contains(trusted, shipped[1]) {
		t.Errorf("these would be trusted: %q", trusted)
	}
}

// The folder lies in a foreign workspace. It borrows Jupyter and the tools, to save minutes.
func TestANotebookRunsOutsideACheckout(t *testing.T) {
	t.Parallel()
	checkout := ready(t)
	outer := t.TempDir()
	write(t, "go 1.26\n", outer, "go.work")
	l := find(t, filepath.Join(outer, "my thesis"))
	check(t, os.MkdirAll(l.path(), 0o777))
	check(t, exec.Command("cp", "-R", checkout.path("bin"), checkout.path("done"), l.path()).Run())
	check(t, exec.Command(checkout.python(), "-m", "venv", "--without-pip", l.path("python")).Run())
	packages, _ := filepath.Glob(checkout.path("python", "lib", "*", "site-packages"))
	name, _ := filepath.Rel(checkout.Root, packages[0])
	write(t, packages[0], l.Root, name, "borrowed.pth")
	for _, s := range []script{echarts, mathJax} {
		write(t, "", l.kernelFile(s.file))
	}
	write(t, checksum([]byte(l.Root+requirements))+"\n", l.path("done", "jupyter"))

	check(t, l.SetUp(t.Context()))
	if strings.Contains(read(t, l.kernelFile("kernel.json")), "-go_work="+checkout.Root) {
		t.Error("cells are built against the checkout")
	}
	check(t, l.Check(t.Context(), filepath.Join(l.Root, firstNotebook)))
}
