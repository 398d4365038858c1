// Package partial words the mark on all that comes from a result which is not whole.
package partial

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/stochwave/stochwave/swave/internal/base/home"
)

// Mark returns the mark for a reason such as "the tolerance is not met", and none for no reason.
func Mark(reason string) string {
	if reason == "" {
		return ""
	}
	return "PARTIAL: " + reason
}

// Titled starts a table's title with the mark. A table has no other place for it.
func Titled(reason, title string) string {
	if reason == "" {
		return title
	}
	return strings.TrimSpace("[" + Mark(reason) + "] " + title)
}

// InTitle returns the reason that Titled put there, if any.
func InTitle(title string) string {
	rest, isMarked := strings.CutPrefix(title, "[PARTIAL: ")
	if !isMarked {
		return ""
	}
	reason, _, _ := strings.Cut(rest, "]")
	return reason
}

// Spare returns where to write. What is partial, and so has a reason, replaces no file: it goes
// beside it as NAME.partial.EXT, and the notice says so.
func Spare(path, reason string) (target, notice string) {
	if _, err := os.Stat(home.Expand(path)); reason == "" || err != nil {
		return path, ""
	}
	ending := filepath.Ext(path)
	target = strings.TrimSuffix(path, ending) + ".partial" + ending
	return target, fmt.Sprintf("%s is left as it was, and %s is written instead (%s).",
		path, target, Mark(reason))
}

// Memory keeps the latest reason. Plain numbers do not say where they came from, so the process
// has to remember.
type Memory struct{ reason atomic.Value }

// Returned is of the results that any call in this process has returned.
var Returned Memory

// Keep ignores the empty reason of a whole result.
func (m *Memory) Keep(reason string) {
	if reason != "" {
		m.reason.Store(reason)
	}
}

// Reason is empty if all results were whole.
func (m *Memory) Reason() string {
	reason, _ := m.reason.Load().(string)
	return reason
}
