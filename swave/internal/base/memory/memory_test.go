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
	if err := Check(1.7e9); err != nil {
		t.Error(err)
	}
	if err := Check(3e9); err == nil || !strings.Contains(err.Error(), "3.36 GB of memory and has 2") {
		t.Errorf("too large a job gives %v", err)
	}
	t.Setenv("SWAVE_MEMORY_MB", "2G")
	if err := Check(1); err == nil || !strings.Contains(err.Error(), "whole number") {
		t.Errorf("a bad setting gives %v", err)
	}
}

func TestLimitOfASlurmJobCounts(t *testing.T) {
	t.Setenv("SWAVE_MEMORY_MB", "")
	for _, c := range []struct {
		perNode, perCPU, cpus string
		want                  float64
	}{
		{"100", "", "4", 100 << 20},
		{"", "30", "4", 120 << 20},
		{"", "30", "", 30 << 20},
		{"0", "", "4", ofSystem()},
		{"lots", "", "", ofSystem()},
	} {
		t.Setenv("SLURM_MEM_PER_NODE", c.perNode)
		t.Setenv("SLURM_MEM_PER_CPU", c.perCPU)
		t.Setenv("SLURM_CPUS_ON_NODE", c.cpus)
		if got, err := Limit(); got != c.want || err != nil {
			t.Errorf("%+v gives %v, %v", c, got, err)
		}
	}
}

func TestTheMemoryThatARefusalNamesIsEnough(t *testing.T) {
	t.Setenv("SWAVE_MEMORY_MB", "")
	for bytes := 1e7; bytes < 3e8; bytes *= 1.07 {
		t.Setenv("SLURM_MEM_PER_NODE", "10")
		_, asked, _ := strings.Cut(CheckEarly(bytes/2, bytes).Error(), "--mem=")
		t.Setenv("SLURM_MEM_PER_NODE", strings.TrimSuffix(asked, "M"))
		if err := Check(bytes); err != nil || Check(1.2*bytes) == nil {
			t.Errorf("%v bytes ask for %q, and then give %v", bytes, asked, err)
		}
	}
}
