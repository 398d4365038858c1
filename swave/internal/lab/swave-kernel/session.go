package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
)

// session follows a kernel's outputs, to rewrite its errors in the light of its cells.
type session struct {
	state string
	// cells holds those that were run, by their number in the notebook's margin.
	cells   map[int]string
	current int
	// stderr is the end of what the running cell wrote there.
	stderr string
	// stop is the output with which package show ended the cell. It becomes the cell's error.
	stop     message
	stopText string
}

// content has the keys of all messages that matter here.
type content struct {
	Code      string         `json:"code"`
	Count     int            `json:"execution_count"`
	State     string         `json:"execution_state"`
	Name      string         `json:"name"`
	Text      string         `json:"text"`
	Data      map[string]any `json:"data"`
	Value     string         `json:"evalue"`
	Traceback []string       `json:"traceback"`
}

var exitStatus = regexp.MustCompile(`^(exit status \d+|signal: \w+)\n$`)

// rewrite returns the messages to pass on in place of one.
func (s *session) rewrite(m message) []message {
	var c content
	m.decode(contentFrame, &c)
	switch m.kind(headerFrame) {
	case "execute_input":
		s.begin(c.Count, c.Code)
	case "stream":
		if c.Name == "stderr" && exitStatus.MatchString(c.Text) {
			return nil // the error that follows says it better
		}
		if c.Name == "stderr" {
			const kept = 1 << 16
			s.stderr += c.Text
			s.stderr = s.stderr[max(0, len(s.stderr)-kept):]
		}
	case "display_data":
		if html, _ := c.Data["text/html"].(string); strings.Contains(html, `class="swave-stop"`) {
			s.stop = m
			s.stopText, _ = c.Data["text/plain"].(string)
			return nil
		}
	case "error":
		lines := s.explain(c.Value, c.Traceback)
		s.stop = nil
		m.setContent(map[string]any{
			"ename": "Error", "evalue": strings.Join(lines, "\n"), "traceback": lines,
		})
	case "status":
		if c.State == "idle" && m.kind(parentFrame) == "execute_request" {
			return append(s.end(), m)
		}
	}
	return []message{m}
}

func (s *session) begin(number int, text string) {
	if s.cells == nil {
		s.cells = map[int]string{}
	}
	s.cells[number] = text
	s.current = number
	s.stderr = ""
	s.stopText = ""
	// Without the file, the cell is compiled unchecked.
	_ = atomicfile.Write(filepath.Join(s.state, cellFile), []byte(text))
}

// end returns an output that was held back for an error which did not come.
func (s *session) end() (held []message) {
	_ = os.Remove(filepath.Join(s.state, cellFile))
	if s.stop != nil {
		held = append(held, s.stop)
	}
	s.stop = nil
	return held
}
