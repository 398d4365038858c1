package main

import (
	"slices"
	"testing"
)

func TestCellsLeaveRoomForTheLab(t *testing.T) {
	for limit, want := range map[float64]float64{2000e6: 1300e6, 600e6: 300e6, 64e9: 63.3e9} {
		if got := shareOfCell(limit); got != want {
			t.Errorf("of %g bytes a cell gets %g, want %g", limit, got, want)
		}
	}
}

func TestTheUsersMemorySettingsStay(t *testing.T) {
	for _, c := range []struct {
		megabytes, heap string
		want            []string
	}{
		{"2000", "", []string{"GOMEMLIMIT=1800000000"}},
		{"20", "", []string{"GOMEMLIMIT=500000000"}},
		{"2000", "1GiB", nil},
		{"2G", "", nil},
	} {
		t.Setenv("SWAVE_MEMORY_MB", c.megabytes)
		t.Setenv("GOMEMLIMIT", c.heap)
		if got := memorySettings(); !slices.Equal(got, c.want) {
			t.Errorf("%+v gives %q", c, got)
		}
	}
}
