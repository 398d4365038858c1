package lab

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func runIn(t *testing.T, folder, name string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir = folder
	printed, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, printed)
	}
	return string(printed)
}

func TestPrivateAndGeneratedFilesStayOutOfTheImage(t *testing.T) {
	t.Parallel()
	buildah := testenv.Program(t, "buildah")
	root := find(t, ".").Root
	wanted := []string{"go.mod", "notebooks/a.ipynb", "swave/work/a.go", "swave/a_test.go"}
	unwanted := []string{
		"work/mine.ipynb", ".git/config", ".env", "go.work", "docs/study.out/result.json",
		"notebooks/.ipynb_checkpoints/a.ipynb",
	}
	for pattern := range strings.FieldsSeq(read(t, root, ".gitignore")) {
		name := strings.ReplaceAll(pattern, "*", "a")
		if strings.HasSuffix(name, "/") {
			name += "file"
		}
		if !strings.HasPrefix(name, "/") {
			name = "swave/" + name
		}
		unwanted = append(unwanted, name)
	}
	scratch := t.TempDir()
	for _, name := range slices.Concat(wanted, unwanted) {
		write(t, "", scratch, "context", name)
	}
	write(t, read(t, root, ".dockerignore"), scratch, "context", ".dockerignore")
	write(t, "FROM scratch\nCOPY . /\n", scratch, "context", "Dockerfile")
	storage := []string{"--storage-driver=vfs",
		"--root", filepath.Join(scratch, "root"), "--runroot", filepath.Join(scratch, "run")}
	runIn(t, scratch, buildah, append(storage,
		"build", "--isolation=chroot", "--output=type=local,dest=image", "context")...)
	runIn(t, scratch, buildah, append(storage, "rmi", "--all")...)
	for _, name := range slices.Concat(wanted, unwanted) {
		copied := exists(filepath.Join(scratch, "image", name))
		if copied != slices.Contains(wanted, name) {
			t.Errorf("%s is in the image: %t", name, copied)
		}
	}
}

func TestTheImagesSetUpRepeatsAndServesLoginShells(t *testing.T) {
	bash := testenv.Program(t, "bash")
	root := find(t, ".").Root
	home := t.TempDir()
	check(t, os.CopyFS(filepath.Join(home, "docker"), os.DirFS(filepath.Join(root, "docker"))))
	write(t, "", home, "cache", "entry-a")
	for _, name := range []string{"go", "pip", "swave"} {
		check(t, os.WriteFile(filepath.Join(home, name), []byte("#!/bin/sh\necho cache\n"), 0o755))
	}
	t.Setenv("PATH", home+":"+os.Getenv("PATH"))
	runIn(t, home, bash, "docker/user.sh")
	if !exists(filepath.Join(home, "work")) {
		t.Error("there is no folder for the volume")
	}
	runIn(t, home, bash, "docker/user.sh")
	info, err := os.Stat(filepath.Join(home, "cache", "entry-a"))
	check(t, err)
	if time.Until(info.ModTime()) <= 0 {
		t.Error("the build cache will expire")
	}
	found := runIn(t, home, "env", "-i", "HOME="+home, bash, "--login", "-c", "type -P go swave")
	if want := home + "/go\n" + home + "/swave\n"; !strings.HasSuffix(found, want) {
		t.Errorf("a login shell finds %q, want %q", found, want)
	}
}

func TestAnOldImageKeepsItsBuildCache(t *testing.T) {
	bash := testenv.Program(t, "bash")
	script := filepath.Join(find(t, ".").Root, "docker", "keep-cache.sh")
	for _, kept := range []bool{false, true} {
		module := t.TempDir()
		cache := t.TempDir()
		t.Setenv("GOCACHE", cache)
		write(t, "module m\ngo 1.26\n", module, "go.mod")
		write(t, "package warm\n", module, "warm", "a.go")
		write(t, "package other\n", module, "other", "a.go")
		runIn(t, module, "go", "build", "./warm")
		if kept {
			runIn(t, module, bash, script)
		}
		// A year passes.
		check(t, os.Remove(filepath.Join(cache, "trim.txt")))
		check(t, filepath.Walk(cache, func(path string, info fs.FileInfo, err error) error {
			if err != nil {
				return err
			}
			return os.Chtimes(path, time.Time{}, info.ModTime().AddDate(-1, 0, 0))
		}))
		runIn(t, module, "go", "build", "./other")
		if compiled := runIn(t, module, "go", "build", "-v", "./warm"); kept != (compiled == "") {
			t.Errorf("with the script: %t; compiled again: %q", kept, compiled)
		}
	}
}

func TestThePeakAddsUpAllProcessesAndKeepsTheirFailure(t *testing.T) {
	t.Parallel()
	if runtime.GOOS != "linux" {
		t.Skip("the image is Linux")
	}
	l := ready(t)
	const hold = `"$0" -c 'import time; held = b"x" * 100_000_000; time.sleep(2)'`
	for _, c := range []struct {
		script string
		code   int
	}{
		{hold, 0},
		{hold + " & " + hold + "; wait", 1},
		{"exit 3", 3},
	} {
		cmd := l.command(t.Context(), l.python(), "docker/peak.py", "180",
			"sh", "-c", c.script, l.python())
		printed, _ := cmd.CombinedOutput()
		if code := cmd.ProcessState.ExitCode(); code != c.code {
			t.Errorf("%+v ends with %d:\n%s", c, code, printed)
		}
	}
}
