//go:build unix

package manual_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func TestEverySnippetRuns(t *testing.T) {
	testenv.Slow(t)
	pages := allPages(t)
	tools := newToolbox(t)
	buildCells(t, pages, tools.path("cells"))
	for _, p := range pages {
		t.Run(filepath.Base(p.name), func(t *testing.T) {
			t.Parallel()
			r := reader{t: t, toolbox: tools, folder: copyCheckout(t)}
			for _, s := range p.snippets {
				if err := r.follow(s); err != nil {
					t.Fatalf("%s: %v\n%s\nprinted:\n%s", s.place, err, s.text, r.printed)
				}
			}
		})
	}
}

// reader follows one page from top to bottom, in a copy of the checkout.
type reader struct {
	toolbox
	t      *testing.T
	folder string
	// printed is the output of the last snippet.
	printed string
}

func (r *reader) follow(s *snippet) error {
	switch s.language {
	case "go":
		return r.run(r.folder, r.path("cells"), s.place)
	case "toml":
		return r.runStudy(s.text)
	case "python":
		return r.runPython(s.text)
	case "sh", "bash":
		return r.runShell(s.text)
	case inline:
		// Output that the page shows belongs to the block before it.
		printed := r.printed
		if err := r.runShell(runnable(s.text)); err != nil {
			return err
		}
		r.printed = printed
		return nil
	case "text":
		return r.wasPrinted(s.text)
	}
	return errors.New("nothing runs this; fence it as go, toml, python or sh, " +
		"or as text if it is what the block before prints")
}

func (r *reader) run(folder, program string, args ...string) error {
	ctx, cancel := context.WithTimeout(r.t.Context(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = folder
	cmd.Env = r.environment
	cmd.WaitDelay = time.Second
	said, err := cmd.CombinedOutput()
	r.printed = string(said)
	return err
}

// runStudy saves the block under the name in its first comment, so that later commands find it.
func (r *reader) runStudy(text string) error {
	name := append(captured(`^# (\S+\.toml)\b`, text), "unnamed.toml")[0]
	check(r.t, os.WriteFile(filepath.Join(r.folder, name), []byte(text), 0o666))
	return r.run(r.folder, r.path("swave"), "run", name)
}

// runPython keeps the user's environment, on which Python's packages may depend.
func (r *reader) runPython(script string) error {
	python := testenv.Program(r.t, "python3")
	if exec.Command(python, "-c", "import pandas").Run() != nil {
		testenv.Missing(r.t, "the Python package pandas")
	}
	cmd := exec.Command(python, "-B", "-c", script)
	cmd.Dir = r.folder
	said, err := cmd.CombinedOutput()
	r.printed = string(said)
	return err
}

func (r *reader) runShell(script string) error {
	if strings.Contains(script, "gmsh ") {
		testenv.Program(r.t, "gmsh")
	}
	folder := r.folder
	if strings.Contains(script, "../stochwave") && !strings.Contains(script, "cd ..") {
		folder = filepath.Dir(folder) // such commands start beside the checkout
	}
	return r.run(folder, r.path("bin/bash"), "-e", "-o", "pipefail", "-c", script)
}

// wasPrinted looks for each line in the output, in order, and takes all blank space as equal.
func (r *reader) wasPrinted(text string) error {
	rest := strings.Join(strings.Fields(r.printed), " ")
	for line := range strings.Lines(text) {
		var found bool
		if _, rest, found = strings.Cut(rest, strings.Join(strings.Fields(line), " ")); !found {
			return fmt.Errorf("the block before did not print %q", line)
		}
	}
	return nil
}

var (
	// bareName is a command that is named without what it works on.
	bareName = regexp.MustCompile(`^(swave (run|merge|submit)|(go|docker|pip) [a-z]+)$`)
	// placeholder is a word such as DIR or FILE.toml that the reader is to replace.
	placeholder = regexp.MustCompile(` ([A-Z]+\b\S*|…)`)
)

// runnable turns the mere mention of a command into a request for its help, which checks its name
// and its options. A whole command stays as it is.
func runnable(text string) string {
	switch {
	case bareName.MatchString(text) && strings.HasPrefix(text, "go "):
		return strings.Replace(text, "go ", "go help ", 1)
	case bareName.MatchString(text):
		return text + " --help"
	case strings.HasPrefix(text, "swave ") && placeholder.MatchString(text):
		own, _, _ := strings.Cut(text, " -- ")
		return placeholder.ReplaceAllString(own, " 1") + " --help"
	}
	return text
}
