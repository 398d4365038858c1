// Package memory tells whether a job fits.
package memory

import (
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
	return ofSystem(), nil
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

// IsShortage reports whether a job was refused for want of memory.
func IsShortage(err error) bool { return errors.As(err, new(Shortage)) }

// Check refuses a job that needs more bytes than the limit.
func Check(bytes float64) error {
	limit, err := Limit()
	if err == nil && bytes > limit {
		err = Shortage{fmt.Errorf("the run needs about %.3g GB of memory and has %.3g GB; "+
			"use a coarser mesh or fewer modes, record less, or take a larger machine",
			bytes/1e9, limit/1e9)}
	}
	return err
}

// CollectBelowLimit makes Go collect garbage before the limit is reached, and not only when the
// heap has doubled. It suits a process that does nothing else, and leaves GOMEMLIMIT alone.
func CollectBelowLimit() {
	if limit, err := Limit(); err == nil && limit < 1e18 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(0.9 * limit))
	}
}
