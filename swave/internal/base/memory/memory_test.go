package memory

import (
	"math"
	"strings"
	"testing"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

func TestLeastLimitThatIsSetCounts(t *testing.T) {
	unset := func() (uint64, error) { return 0, memlimit.ErrNoLimit }
	if got := least(memlimit.Limit(3000), unset, memlimit.Limit(2000)); got != 2000 {
		t.Errorf("the limit is %v, want 2000", got)
	}
	if got := least(unset); !math.IsInf(got, 1) {
		t.Errorf("without a limit, it is %v", got)
	}
}

func TestThisMachineHasALimit(t *testing.T) {
	t.Setenv("SWAVE_MEMORY_MB", "")
	if limit, err := Limit(); err != nil || limit < 1e7 || limit > 1e15 {
		t.Errorf("the limit is %v, %v", limit, err)
	}
}

func TestSettingReplacesTheLimit(t *testing.T) {
	t.Setenv("SWAVE_MEMORY_MB", "2000")
	if err := Check(2e9); err != nil {
		t.Error(err)
	}
	if err := Check(3e9); err == nil || !strings.Contains(err.Error(), "3 GB of memory and has 2") {
		t.Errorf("too large a job gives %v", err)
	}
	t.Setenv("SWAVE_MEMORY_MB", "2G")
	if err := Check(1); err == nil || !strings.Contains(err.Error(), "whole number") {
		t.Errorf("a bad setting gives %v", err)
	}
}
