package main

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/base/remembered"
	"github.com/stochwave/stochwave/swave/internal/lab/hint"
)

var (
	colours = regexp.MustCompile("\x1b\\[[0-9;]*m")
	// place starts an entry of GoNB's traceback.
	place = regexp.MustCompile(`^Cell\[(\d+)\]: Line (\d+)\n`)
	// noise is what the go command says besides the faults.
	noise      = regexp.MustCompile(`^(# .*|exit status \d+|too many errors|\s*)$`)
	moreErrors = regexp.MustCompile(` \(and \d+ more errors\)$`)
	// initFrame is where a stack trace passes through the value of a top-level variable.
	initFrame = regexp.MustCompile(`main\.init\(\)\n[^/\n]*(/.*main\.go):(\d+)`)
)

// explain returns the lines to show for one of GoNB's errors.
func (s *session) explain(value string, traceback []string) []string {
	switch {
	case s.stopText != "":
		return strings.Split(s.stopText, "\n")
	case strings.HasPrefix(value, "exit status "):
		return s.explainCrash()
	case value == "signal: interrupt":
		return []string{"The cell was interrupted."}
	case value == "signal: killed":
		return []string{"The cell was ended, by an interrupt or for want of memory."}
	}
	var lines []string
	var explained []string
	// A hint respells its whole line, so a second one for that line would undo the first.
	hinted := map[string]bool{}
	for _, entry := range traceback {
		entry = colours.ReplaceAllString(entry, "")
		at := place.FindStringSubmatch(entry)
		text := entry
		if strings.Contains(value, "main.go:") {
			// GoNB puts lines of the program before the message.
			text = moreErrors.ReplaceAllString(entry[strings.LastIndex(entry, "\n")+1:], "")
		}
		switch {
		case noise.MatchString(text) || slices.Contains(explained, text):
		case at == nil:
			lines = append(lines, text)
		default:
			explained = append(explained, text)
			quote, advice := s.explainFault(text, number(at[1]), number(at[2]))
			lines = append(lines, quote, "  "+text)
			if advice != "" && !hinted[at[0]] {
				hinted[at[0]] = true
				lines = append(lines, "  "+advice)
			}
		}
	}
	if lines == nil {
		return []string{value}
	}
	return lines
}

func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// explainFault quotes the line, and says what to type.
func (s *session) explainFault(text string, cell, line int) (quote, advice string) {
	f := hint.At(s.cells[cell], line)
	f.Message = text
	line = strings.Count(f.Above, "\n") + 1
	for _, earlier := range slices.Sorted(maps.Keys(s.cells)) {
		if earlier < cell {
			f.Earlier = append(f.Earlier, s.cells[earlier])
		}
	}
	where := fmt.Sprintf("Line %d", line)
	advice = adviceOn(f)
	if cell != s.current {
		where = fmt.Sprintf("Cell [%d], line %d", cell, line)
		advice = "This is remembered from that cell. Give its new form in this cell too, " +
			"or forget it with %rm and its name."
	}
	return where + ": " + strings.TrimSpace(f.Line), advice
}

// adviceOn keeps a fault of the hints themselves from costing the kernel.
func adviceOn(f hint.Fault) (advice string) {
	_ = fault.Guard(func() error {
		advice = hint.For(f)
		return nil
	})
	return advice
}

// explainCrash goes with a panic or an exit, whose own words the cell has already written.
func (s *session) explainCrash() []string {
	stderr := colours.ReplaceAllString(s.stderr, "")
	lines := []string{"The cell stopped here."}
	if advice := adviceOn(hint.Fault{Message: stderr}); advice != "" {
		lines = append(lines, advice)
	}
	if at := initFrame.FindStringSubmatch(stderr); at != nil {
		lines = append(lines, remembered.Advice(at[1], number(at[2])))
	}
	return lines
}
