//go:build unix

// Package manual_test runs every command and snippet of README.md and docs/*.md, and checks the
// pages' links and tables. docs/architecture.md says what each kind of block means.
package manual_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// page is one file of the manual.
type page struct {
	// name is relative to the checkout.
	name string
	// prose is the text without its fenced blocks.
	prose    string
	snippets []*snippet
}

// snippet is a fenced block, or a command in the text.
type snippet struct {
	place, language, text string
}

const (
	// inline is the language of a command in the text.
	inline = "inline"
	// indented is that of a command which is set like a formula.
	indented = "indented"
)

var (
	fence    = regexp.MustCompile("^(\\s*)(```+|~~~+)\\s*(\\S*)")
	codeSpan = regexp.MustCompile("`([^`]+)`")
	// command matches a program with arguments, or a script, after any variables.
	command = regexp.MustCompile(`^(\w+=\S* )*(` +
		`(swave|go|docker|buildah|pip3?|python3?|gmsh|git|sbatch|squeue|sudo|apt(-get)?) \S|` +
		`\.ci/(run|compatibility)\b|docker/\w+\.sh |benchmarks/estimate-cycles)`)
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func checkout(t *testing.T) string {
	root, err := filepath.Abs("../../..")
	check(t, err)
	return root
}

func read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(checkout(t), name))
	check(t, err)
	return string(data)
}

func allPages(t *testing.T) []page {
	paths, err := filepath.Glob(filepath.Join(checkout(t), "docs", "*.md"))
	check(t, err)
	pages := []page{readPage(t, "README.md")}
	for _, path := range paths {
		pages = append(pages, readPage(t, "docs/"+filepath.Base(path)))
	}
	return pages
}

func readPage(t *testing.T, name string) page {
	p, err := parsePage(name, read(t, name))
	check(t, err)
	return p
}

func parsePage(name, text string) (page, error) {
	p := page{name: name}
	var open *snippet
	var margin, closing string
	for number, line := range strings.Split(text, "\n") {
		add := func(language, text string) *snippet {
			s := &snippet{fmt.Sprint(name, ":", number+1), language, text}
			p.snippets = append(p.snippets, s)
			return s
		}
		opening := fence.FindStringSubmatch(line)
		switch {
		case open != nil && strings.TrimSpace(line) == closing:
			open = nil
		case open != nil:
			open.text += strings.TrimPrefix(line, margin) + "\n"
		case opening != nil:
			margin = opening[1]
			closing = opening[2]
			open = add(opening[3], "")
		case strings.HasPrefix(line, "    ") && command.MatchString(strings.TrimSpace(line)):
			add(indented, line)
		default:
			p.prose += line + "\n"
			for _, span := range spansIn(line) {
				if command.MatchString(span) {
					add(inline, span)
				}
			}
		}
	}
	if open != nil {
		return p, fmt.Errorf("%s: the block is never closed", open.place)
	}
	return p, nil
}

// spansIn lists the inline code of a text, without the escapes that tables need.
func spansIn(text string) (spans []string) {
	for _, match := range codeSpan.FindAllStringSubmatch(text, -1) {
		spans = append(spans, strings.ReplaceAll(match[1], `\|`, "|"))
	}
	return spans
}

func TestSnippetsAreFoundWhereverTheyStand(t *testing.T) {
	const text = "Type `swave run a.toml` for `u`.\n" +
		"- item\n  ~~~sh\n  ls `go env`\n  ~~~\n" +
		"| `A=b go test ./...` | `swave/show` |\n" +
		"    go vet\n" +
		"```\nplain\n```\n"
	p, err := parsePage("p", text)
	check(t, err)
	var found string
	for _, s := range p.snippets {
		found += fmt.Sprintf("%s %s %q\n", s.place, s.language, s.text)
	}
	const want = `p:1 inline "swave run a.toml"` + "\n" +
		"p:3 sh \"ls `go env`\\n\"\n" +
		`p:6 inline "A=b go test ./..."` + "\n" +
		`p:7 indented "    go vet"` + "\n" +
		`p:8  "plain\n"` + "\n"
	if found != want {
		t.Errorf("found\n%swant\n%s", found, want)
	}
	if _, err := parsePage("p", "```sh\nls\n"); err == nil {
		t.Error("a block without an end passes")
	}
}
