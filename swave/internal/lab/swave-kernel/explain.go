package main

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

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
			lines = append(lines, s.explainFault(text, number(at[1]), number(at[2]))...)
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

// explainFault quotes the line, and adds what to type.
func (s *session) explainFault(text string, cell, line int) []string {
	fault := hint.At(s.cells[cell], line)
	fault.Message = text
	line = strings.Count(fault.Above, "\n") + 1
	for _, earlier := range slices.Sorted(maps.Keys(s.cells)) {
		if earlier < cell {
			fault.Earlier = append(fault.Earlier, s.cells[earlier])
		}
	}
	where := fmt.Sprintf("Line %d", line)
	advice := hint.For(fault)
	if cell != s.current {
		where = fmt.Sprintf("Cell [%d], line %d", cell, line)
		advice = "This is remembered from that cell. Give its new form in this cell too, " +
			"or forget it with %rm and its name."
	}
	lines := []string{where + ": " + strings.TrimSpace(fault.Line), "  " + text}
	if advice != "" {
		lines = append(lines, "  "+advice)
	}
	return lines
}

// explainCrash goes with a panic or an exit, whose own words the cell has already written.
func (s *session) explainCrash() []string {
	stderr := colours.ReplaceAllString(s.stderr, "")
	lines := []string{"The cell stopped here."}
	if advice := hint.For(hint.Fault{Message: stderr}); advice != "" {
		lines = append(lines, advice)
	}
	if at := initFrame.FindStringSubmatch(stderr); at != nil {
		lines = append(lines, remembered.Advice(at[1], number(at[2])))
	}
	return lines
}
