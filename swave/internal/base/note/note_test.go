package note

import (
	"slices"
	"testing"
)

func TestAListHoldsEachNoteOnce(t *testing.T) {
	var notes List
	for _, level := range []int{1, 2, 1} {
		notes.AddNote("mesh", "level %d", level)
	}
	if !slices.Equal(notes, List{{"mesh", "level 1"}, {"mesh", "level 2"}}) {
		t.Errorf("got %v", notes)
	}
}
