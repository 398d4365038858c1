// Package memory tells whether a job fits.
package memory

import (
	"fmt"
	"math"
	"os"
	"path"
	"regexp"
	"runtime/debug"
	"strconv"
	"strings"
)

// Limit returns the bytes that this process may use: SWAVE_MEMORY_MB if it is set, and otherwise
// the least of the machine's memory and the limits of its container or batch job.
func Limit() (float64, error) {
	if setting := os.Getenv("SWAVE_MEMORY_MB"); setting != "" {
		megabytes, err := strconv.ParseUint(setting, 10, 32)
		if err != nil {
			return 0, fmt.Errorf("SWAVE_MEMORY_MB is %q; set it to a whole number of megabytes", setting)
		}
		return 1e6 * float64(megabytes), nil
	}
	return min(physical(), groupLimit("/")), nil
}

func number(text string, unit float64) float64 {
	if x, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil {
		return x * unit
	}
	return math.Inf(1)
}

// read takes a missing file as one that sets no limit.
func read(parts ...string) string {
	data, _ := os.ReadFile(path.Join(parts...))
	return string(data)
}

var groupLine = regexp.MustCompile(`(?m)^\d+:(|memory):(/.*)$`)

// groupLimit reads the limits of the process's control groups and their parents, in versions 2 and 1.
func groupLimit(root string) float64 {
	limit := math.Inf(1)
	for _, line := range groupLine.FindAllStringSubmatch(read(root, "proc/self/cgroup"), -1) {
		for group := line[2]; ; group = path.Dir(group) {
			for _, file := range []string{"memory.max", "memory.limit_in_bytes"} {
				limit = min(limit, number(read(root, "sys/fs/cgroup", line[1], group, file), 1))
			}
			if group == "/" {
				break
			}
		}
	}
	return limit
}

// Check refuses a job that needs more bytes than the limit.
func Check(bytes float64) error {
	limit, err := Limit()
	if err == nil && bytes > limit {
		err = fmt.Errorf("the run needs about %.3g GB of memory and has %.3g GB; use a coarser mesh or fewer modes, record less, or take a larger machine", bytes/1e9, limit/1e9)
	}
	return err
}

// CollectBelowLimit makes Go collect garbage before the limit is reached, and not only when the heap
// has doubled. It suits a process that does nothing else, and leaves GOMEMLIMIT alone.
func CollectBelowLimit() {
	if limit, err := Limit(); err == nil && limit < 1e18 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(0.9 * limit))
	}
}
