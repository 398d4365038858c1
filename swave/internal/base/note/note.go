// Package note holds the warnings that come with a result.
package note

import (
	"fmt"
	"slices"
)

// Note warns of a wrong conclusion. The tags are keys of stored results.
type Note struct {
	Kind string `json:"kind"`
	Text string `json:"text"`
}

// List holds each note once.
type List []Note

// AddNote adds a note, unless the list has it.
func (l *List) AddNote(kind, format string, args ...any) {
	note := Note{kind, fmt.Sprintf(format, args...)}
	if !slices.Contains(*l, note) {
		*l = append(*l, note)
	}
}
