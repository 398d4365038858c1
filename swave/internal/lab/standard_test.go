package lab

import (
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/lab/notebook"
)

var failedClaim = regexp.MustCompile(`✗|Not confirmed`)

// The saved outputs stand for fresh ones, which another test compares with them.
func TestNotebooksKeepToTheStandard(t *testing.T) {
	l, err := Find(".", io.Discard)
	check(t, err)
	shipped, err := l.Shipped()
	check(t, err)
	for _, path := range shipped {
		name := filepath.Base(path)
		saved, err := notebook.Read(path)
		check(t, err)
		for i, printed := range saved.Cells() {
			if printed.Warnings != nil ||
				failedClaim.MatchString(strings.Join(printed.Outputs, "")) {
				t.Errorf("%s: cell %d draws a warning, or its claim fails", name, i+1)
			}
		}
		answers := 0
		for _, cell := range saved.Cells() {
			lines := 1 + strings.Count(cell.Code, "\n")
			if lines > 20 && !strings.Contains(cell.Code, ") Advance(") {
				t.Errorf("%s: a cell has %d lines:\n%.80s", name, lines, cell.Code)
			}
			if cell.IsFolded && slices.Contains(cell.Tags, any("answer")) {
				answers++
			}
		}
		isLesson := strings.HasPrefix(name, "example-") || strings.Contains(path, "/proofs/")
		if isLesson && answers < 2 {
			t.Errorf("%s has %d exercises with folded answers", name, answers)
		}
	}
}
