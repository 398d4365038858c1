//go:build !darwin

package memory

import "strings"

func physical() float64 {
	_, rest, _ := strings.Cut(read("/proc/meminfo"), "MemTotal:")
	kilobytes, _, _ := strings.Cut(rest, "kB")
	return number(kilobytes, 1024)
}
