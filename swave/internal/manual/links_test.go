//go:build unix

package manual_test

import (
	"encoding/json"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	link       = regexp.MustCompile(`(?m)\]\(([^)\s]+)\)|^\[[^\]]+\]: (\S+)`)
	heading    = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInSlugs = regexp.MustCompile(`[^\pL\pN _-]`)
)

func linksIn(text string) (targets []string) {
	for _, match := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(text, ""), -1) {
		if target := match[1] + match[2]; !strings.Contains(target, "://") {
			targets = append(targets, target)
		}
	}
	return targets
}

// anchorsOf names the headings as GitHub does.
func anchorsOf(p page) (anchors []string) {
	for _, match := range heading.FindAllStringSubmatch(p.prose, -1) {
		words := notInSlugs.ReplaceAllString(strings.ToLower(match[1]), "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}

// follow checks a link of the named file, and returns the file that it leads to.
func follow(t *testing.T, from, target string) string {
	file, anchor, _ := strings.Cut(target, "#")
	to := from
	if file != "" {
		to = path.Join(path.Dir(from), file)
	}
	if _, err := os.Stat(filepath.Join(checkout(t), to)); err != nil {
		t.Errorf("%s links to %s, which does not exist", from, target)
	} else if anchor != "" && !slices.Contains(anchorsOf(readPage(t, to)), anchor) {
		t.Errorf("%s links to %s, but %s has no such heading", from, target, to)
	}
	return to
}

func TestLinksResolveAndTheReadmeListsEveryPage(t *testing.T) {
	pages := allPages(t)
	listed := map[string]bool{"README.md": true}
	for _, p := range pages {
		for _, target := range linksIn(p.prose) {
			if to := follow(t, p.name, target); p.name == "README.md" {
				listed[to] = true
			}
		}
		if !listed[p.name] {
			t.Errorf("README.md does not link to %s", p.name)
		}
	}
}

func TestNotebooksLinkToPagesThatExist(t *testing.T) {
	root := os.DirFS(checkout(t))
	for _, name := range filesIn(t, root, "notebooks", ".ipynb") {
		var notebook struct{ Cells []struct{ Source []string } }
		check(t, json.Unmarshal([]byte(read(t, name)), &notebook))
		for _, cell := range notebook.Cells {
			for _, target := range linksIn(strings.Join(cell.Source, "")) {
				if strings.Contains(target, ".md") {
					follow(t, name, target)
				}
			}
		}
	}
}

func TestTheSourceNamesPagesThatExist(t *testing.T) {
	mention := regexp.MustCompile(`docs/[a-z-]+\.md(#[a-z-]+)?`)
	for _, name := range filesIn(t, os.DirFS(checkout(t)), "swave", ".go") {
		for _, target := range mention.FindAllString(read(t, name), -1) {
			follow(t, name, strings.Repeat("../", strings.Count(name, "/"))+target)
		}
	}
}
