package problem

import (
	"reflect"
	"strings"
	"testing"
)

func lineWith(groups map[string][][]int) Mesh {
	return Mesh{
		Points:   [][]float64{{1}, {2}, {0}},
		Elements: [][]int{{0, 1}, {2, 0}},
		Groups:   groups,
		Refine:   1,
	}
}

func TestStoredGroupsReachTheRefinedMesh(t *testing.T) {
	grid, err := Problem{Mesh: lineWith(map[string][][]int{"right": {{1}}})}.BuildMesh()
	if err != nil {
		t.Fatal(err)
	}
	if got := GroupsOf(grid, grid.Groups); !reflect.DeepEqual(got, map[string][][]int{"right": {{4}}}) {
		t.Errorf("the groups are %v", got)
	}
}

func TestFaultyGroupsAndGradedSpheresAreRefused(t *testing.T) {
	power := 2.0
	for want, m := range map[string]Mesh{
		"from 0 to 2":    lineWith(map[string][][]int{"a": {{3}}}),
		"give 1 numbers": lineWith(map[string][][]int{"a": {{}}}),
		"no points":      {Cells: []int{4}, Groups: map[string][][]int{"a": {{0}}}},
		"the grading":    {Cells: []int{4}, Shape: "sphere", Grading: &power},
	} {
		_, err := Problem{Mesh: m}.BuildMesh()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSizeOfASphereIsKnownBeforehand(t *testing.T) {
	m := Mesh{Cells: []int{3}, Shape: "sphere", Refine: 2}
	grid, err := Problem{Mesh: m}.BuildMesh()
	if err != nil {
		t.Fatal(err)
	}
	if size, known := m.Size(); !known || size != SizeOf(grid) {
		t.Errorf("the size is given as %v and is %v", size, SizeOf(grid))
	}
}
