package main

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// session follows a kernel's outputs, to rewrite its errors in the light of its cells.
type session struct {
	// cells holds those that were run, by their number in the notebook's margin.
	cells   map[int]string
	current int
	// stderr is the end of what the running cell wrote there.
	stderr string
	// stop is the output with which package show ended the cell. It becomes the cell's error.
	stop     message
	stopText string
	// exit is GoNB's line on how a process ended. An error that follows says it better.
	exit message
	// failure explains GoNB's error.
	failure string
}

// content has the keys of all messages that matter here.
type content struct {
	Status    string         `json:"status"`
	State     string         `json:"execution_state"`
	Name      string         `json:"name"`
	Text      string         `json:"text"`
	Data      map[string]any `json:"data"`
	Value     string         `json:"evalue"`
	Traceback []string       `json:"traceback"`
}

var exitStatus = regexp.MustCompile(`^(exit status \d+|signal: [\w ()]+)\n$`)

// rewrite returns the messages to pass on in place of one of the running cell.
func (s *session) rewrite(m message) (outputs []message) {
	var c content
	m.decode(contentFrame, &c)
	kind := m.header(headerFrame).Kind
	if kind == "error" {
		s.failure = cmp.Or(strings.Join(s.explain(c.Value, c.Traceback), "\n"), "The cell failed.")
		return nil
	}
	if s.exit != nil {
		outputs = append(outputs, s.exit) // it was of a shell command
		s.exit = nil
	}
	switch html, _ := c.Data["text/html"].(string); {
	case kind == "stream" && c.Name == "stderr" && exitStatus.MatchString(c.Text):
		s.exit = m
		return outputs
	case kind == "stream" && c.Name == "stderr":
		const kept = 1 << 16
		s.stderr += c.Text
		s.stderr = s.stderr[max(0, len(s.stderr)-kept):]
	case kind == "display_data" && strings.Contains(html, `class="swave-stop"`):
		s.stop = m
		s.stopText, _ = c.Data["text/plain"].(string)
		return nil
	}
	return append(outputs, m)
}

func (s *session) begin(state string, number int, text string) {
	s.cells[number] = text
	s.current = number
	// Without the file, the cell is compiled unchecked.
	_ = os.WriteFile(filepath.Join(state, cellFile), []byte(text), 0o600)
}

// end returns the outputs that were held back for an error which did not come.
func (s *session) end(hasFailed bool) (held []message) {
	for _, m := range []message{s.stop, s.exit} {
		if m != nil && !hasFailed {
			held = append(held, m)
		}
	}
	*s = session{cells: s.cells}
	return held
}
