//go:build unix

package manual_test

import (
	"errors"
	"io/fs"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

func filesIn(t *testing.T, root fs.FS, folder, ending string) (names []string) {
	check(t, fs.WalkDir(root, folder, func(name string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(name, ending) && !strings.Contains(name, "/.") {
			names = append(names, name)
		}
		return err
	}))
	return names
}

// captured lists the first group of each match of a pattern.
func captured(pattern, text string) (groups []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		groups = append(groups, match[1])
	}
	return groups
}

// column lists the inline code in one column of the table under a heading.
func column(t *testing.T, name, title string, index int) (spans []string) {
	_, section, _ := strings.Cut(readPage(t, name).prose, "# "+title+"\n")
	section, _, _ = strings.Cut(section, "\n#")
	_, rows, _ := strings.Cut(section, "---|\n")
	for _, row := range captured(`(?m)^\| (.*) \|$`, rows) {
		spans = append(spans, spansIn(strings.Split(row, " | ")[index])...)
	}
	if len(spans) == 0 {
		t.Fatalf("%s has no table under the heading %q", name, title)
	}
	return spans
}

func compare(t *testing.T, what string, inManual, inCode []string) {
	t.Helper()
	for _, name := range inCode {
		if !slices.Contains(inManual, name) {
			t.Errorf("%s: the manual lacks %q", what, name)
		}
	}
	for _, name := range inManual {
		if !slices.Contains(inCode, name) {
			t.Errorf("%s: the code lacks %q", what, name)
		}
	}
}

func keysOf[T any]() (keys []string) {
	for field := range reflect.TypeFor[T]().Fields() {
		if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "-" && key != "" {
			keys = append(keys, key)
		}
	}
	return keys
}

func TestTheKeysOfStudyFilesAreListed(t *testing.T) {
	const keyTag = `json:"(\w+)`
	const folder = "swave/internal/files/studyfile/"
	top := slices.Concat(captured(keyTag, read(t, folder+"file.go")),
		keysOf[study.Settings](), keysOf[problem.Problem]())
	for title, keys := range map[string][]string{
		"Keys at the top": top,
		"The problem":     keysOf[problem.Equation](),
		"The mesh":        keysOf[problem.Mesh](),
		"The noise":       keysOf[problem.Noise](),
		"The scheme":      captured(keyTag, read(t, folder+"schemes.go")),
	} {
		listed := column(t, "docs/study-files.md", title, 0)
		for i := range listed {
			listed[i] = strings.Trim(listed[i], "[]")
		}
		compare(t, title, listed, keys)
	}
	names := captured(`(?m)^\t"([a-z-]+)": +scheme\.`, read(t, folder+"schemes.go"))
	listed := append(column(t, "docs/schemes.md", "Choosing a scheme", 1), "equation")
	compare(t, "schemes", listed, names)
}

func TestTheKindsOfNotesAreListed(t *testing.T) {
	var kinds []string
	for _, name := range filesIn(t, os.DirFS(checkout(t)), "swave", ".go") {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		for _, kind := range captured(`\.AddNote\(\s*([^,]+),`, read(t, name)) {
			if kind == "NotMet" {
				kind = analysis.NotMet
			}
			if kind != "kind" {
				kinds = append(kinds, strings.Trim(kind, `"`))
			}
		}
	}
	compare(t, "notes", column(t, "docs/notes.md", "Kinds of note", 0), kinds)
}

func TestFormulasAreAcceptedAndRefusedAsListed(t *testing.T) {
	try := func(formula string) error {
		p := swave.Problem{Mesh: swave.Box(2, 2, 2), T: 1, F: swave.Expr(formula)}
		_, err := swave.RunScheme(p, swave.Euler{}, swave.Settings{Step: 1, NoCache: true})
		if errors.Is(err, swave.ErrNotFinite) {
			return nil // it was read, as 1/x is
		}
		return err
	}
	const name = "docs/formulas.md"
	const refusals = "What is refused"
	for _, formula := range column(t, name, refusals, 0) {
		if try(formula) == nil {
			t.Errorf("%s is accepted", formula)
		}
	}
	const spellings = "Other spellings"
	for _, formula := range slices.Concat(
		column(t, name, refusals, 1), column(t, name, spellings, 0), column(t, name, spellings, 1),
	) {
		if err := try(formula); err != nil {
			t.Errorf("%s: %v", formula, err)
		}
	}
}
