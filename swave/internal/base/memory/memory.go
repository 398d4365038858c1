// Package memory tells whether a job fits, so that it is refused at the start and not killed later.
package memory

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"strconv"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Limit returns the bytes that this process may use: SWAVE_MEMORY_MB if it is set, and otherwise
// the least of the machine's memory and the limits of its container or batch job.
func Limit() (float64, error) {
	if setting := os.Getenv("SWAVE_MEMORY_MB"); setting != "" {
		megabytes, err := strconv.ParseUint(setting, 10, 32)
		if err != nil {
			return 0, fmt.Errorf(
				"SWAVE_MEMORY_MB is %q; set it to a whole number of megabytes", setting)
		}
		return 1e6 * float64(megabytes), nil
	}
	return min(ofSystem(), ofSlurm()), nil
}

const mebibyte = 1 << 20

// ofSlurm returns the limit of a job, which a cluster may enforce without a control group.
// Slurm writes 0 for all of the node's memory.
func ofSlurm() float64 {
	number := func(name string) float64 {
		value, _ := strconv.ParseUint(os.Getenv(name), 10, 64) // 0 if it is not set
		return float64(value)
	}
	cpus := cmp.Or(number("SLURM_CPUS_ON_NODE"), number("SLURM_CPUS_PER_TASK"), 1)
	return mebibyte *
		cmp.Or(number("SLURM_MEM_PER_NODE"), cpus*number("SLURM_MEM_PER_CPU"), math.Inf(1))
}

// ofSystem is read once, as that takes milliseconds.
var ofSystem = sync.OnceValue(func() float64 {
	return least(memlimit.FromSystem, memlimit.FromCgroup)
})

// least returns the smallest of the limits. One that is not set, or cannot be read, is infinite.
func least(sources ...memlimit.Provider) float64 {
	limit := math.Inf(1)
	for _, source := range sources {
		if bytes, err := source(); err == nil {
			limit = min(limit, float64(bytes))
		}
	}
	return limit
}

// Shortage is the refusal of a job that a larger machine may take.
type Shortage struct{ Reason error }

func (s Shortage) Error() string { return s.Reason.Error() }

func IsShortage(err error) bool { return errors.As(err, new(Shortage)) }

const (
	// heapShare is the part of the limit from which garbage is collected.
	heapShare = 0.9
	// programBytes is what the process takes before it has any data.
	programBytes = 20e6
)

// Peak returns the memory that a process needs to hold that many bytes of data.
func Peak(bytes float64) float64 { return programBytes + bytes/heapShare }

// Check refuses a job whose data do not fit below the limit.
func Check(bytes float64) error { return CheckEarly(bytes, bytes) }

// CheckEarly is Check for a job whose data are known only to lie between two bounds. It refuses by
// the lower and names the upper, so that who asks for that much is not refused again.
func CheckEarly(lower, upper float64) error {
	limit, err := Limit()
	if err != nil || Peak(lower) <= limit {
		return err
	}
	needed := roundUp(Peak(max(lower, upper)))
	more := "take a larger machine"
	if limit == ofSlurm() {
		more = fmt.Sprintf("ask Slurm for --mem=%.0fM", math.Ceil(needed/mebibyte))
	}
	return Shortage{fmt.Errorf("the run needs about %.3g GB of memory and has %.3g GB; "+
		"use a coarser mesh or fewer modes, record less, or %s", needed/1e9, limit/1e9, more)}
}

// roundUp keeps three digits.
func roundUp(x float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(x))-2)
	return math.Ceil(x/unit) * unit
}

// CollectBelowLimit makes Go collect garbage before the limit is reached, and not only when the
// heap has doubled. It suits a process that does nothing else, and leaves GOMEMLIMIT alone.
func CollectBelowLimit() {
	if limit, err := Limit(); err == nil && limit < 1e18 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(heapShare * limit))
	}
}
