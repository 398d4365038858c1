//go:build unix

package manual_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// realPrograms are on the snippets' PATH as they are. A program that is neither here nor among the
// stand-ins is not found, so its snippet fails.
var realPrograms = strings.Fields(`bash sh env cat cp mv rm ls mkdir dirname basename head tail
	cut tr sed awk grep sort wc cmp diff date sleep id uname gmsh`)

// longScripts take minutes and install things, so a copy of the checkout only checks their syntax.
var longScripts = []string{
	".ci/run", ".ci/compatibility", "docker/build.sh", "benchmarks/estimate-cycles",
}

// toolbox holds the programs and the home folder that all pages share.
type toolbox struct {
	root        string
	environment []string
}

func (b toolbox) path(name string) string { return filepath.Join(b.root, name) }

func newToolbox(t *testing.T) toolbox {
	b := toolbox{root: t.TempDir()}
	check(t, os.Mkdir(b.path("bin"), 0o777))
	check(t, os.Mkdir(b.path("home"), 0o777))
	build(t, b.path("swave"), "./swave/cmd/swave")
	for _, name := range realPrograms {
		if program, err := exec.LookPath(name); err == nil {
			check(t, os.Symlink(program, b.path("bin/"+name)))
		}
	}
	self, err := os.Executable()
	check(t, err)
	for name := range standIns {
		check(t, os.Symlink(self, b.path("bin/"+name)))
	}
	goTool, err := exec.LookPath("go")
	check(t, err)
	b.environment = []string{
		"PATH=" + b.path("bin"), "HOME=" + b.path("home"), "TMPDIR=" + t.TempDir(),
		"GOBIN=" + b.path("installed"), "GOPROXY=off", "GOTOOLCHAIN=local",
		realGo + "=" + goTool, realSwave + "=" + b.path("swave"), realCheckout + "=" + checkout(t),
	}
	for _, name := range []string{"GOCACHE", "GOMODCACHE", "GOFLAGS", "CGO_ENABLED"} {
		value, err := exec.Command(goTool, "env", name).Output()
		check(t, err)
		b.environment = append(b.environment, name+"="+strings.TrimSpace(string(value)))
	}
	// Otherwise go leaves a process behind that writes to the home folder.
	quiet := exec.Command(goTool, "telemetry", "off")
	quiet.Env = b.environment
	check(t, quiet.Run())
	return b
}

// copyCheckout leaves out what git ignores, and so what a fresh clone lacks.
func copyCheckout(t *testing.T) string {
	folder := filepath.Join(t.TempDir(), "stochwave")
	ignored := append(strings.Fields(read(t, ".gitignore")), ".git")
	copyEntry := func(name string, entry fs.DirEntry, err error) error {
		isIgnored := func(pattern string) bool {
			pattern = strings.TrimSuffix(pattern, "/")
			anywhere, _ := path.Match(pattern, path.Base(name))
			atTop, _ := path.Match(pattern, "/"+name)
			return anywhere || atTop
		}
		skip := slices.ContainsFunc(ignored, isIgnored)
		switch {
		case err != nil:
			return err
		case entry.IsDir() && skip:
			return fs.SkipDir
		case entry.IsDir():
			return os.Mkdir(filepath.Join(folder, name), 0o777)
		case skip || !entry.Type().IsRegular():
			return nil
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		text := read(t, name)
		if slices.Contains(longScripts, name) {
			text = "#!/bin/sh\nexec bash -n \"$" + realCheckout + "/" + name + "\"\n"
		}
		return os.WriteFile(filepath.Join(folder, name), []byte(text), info.Mode())
	}
	check(t, fs.WalkDir(os.DirFS(checkout(t)), ".", copyEntry))
	return folder
}
