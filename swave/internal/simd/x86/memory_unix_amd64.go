//go:build unix

package x86

import (
	"os"

	"golang.org/x/sys/unix"
)

// executable copies code to pages that are never writable and executable at once.
// SWAVE_LOOPS=off declines, to show what the loops gain.
func executable(code []byte) []byte {
	if os.Getenv("SWAVE_LOOPS") == "off" {
		return nil
	}
	const writable = unix.PROT_READ | unix.PROT_WRITE
	memory, err := unix.Mmap(-1, 0, len(code), writable, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil
	}
	copy(memory, code)
	if unix.Mprotect(memory, unix.PROT_READ|unix.PROT_EXEC) != nil {
		_ = unix.Munmap(memory) // at worst a page is lost
		return nil
	}
	return memory
}
