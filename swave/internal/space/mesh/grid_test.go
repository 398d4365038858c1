package mesh

import (
	"slices"
	"testing"
)

func TestGridPassesTheChecksThatItSkips(t *testing.T) {
	for _, counts := range [][]int{{2}, {49}, {2, 7}, {3, 2, 5}} {
		m, err := Grid(counts...)
		if err != nil {
			t.Fatal(err)
		}
		checked, err := New(m.Dim, m.Points, m.Cells)
		if err != nil {
			t.Fatal(err)
		}
		if seams, _ := checked.Seams(); seams != 0 || !slices.Equal(m.Boundary, checked.Boundary) {
			t.Errorf("%v cells: %d seams, or another boundary", counts, seams)
		}
	}
}

func TestChangedCopyOfGridIsSearchedForSeams(t *testing.T) {
	m, err := Grid(4, 4)
	if err != nil {
		t.Fatal(err)
	}
	folded := *m
	folded.Points = slices.Clone(m.Points)
	folded.Points[12][0] = 0.9
	if seams, _ := folded.Seams(); seams == 0 {
		t.Error("the fold is not found")
	}
}
