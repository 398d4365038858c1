package main

import "golang.org/x/sys/unix"

// adoptOrphans has no means on macOS, where an orphan is known by its session alone.
func adoptOrphans() {}

// parentsOfProcesses has an entry for each living process.
func parentsOfProcesses() map[int]int {
	const zombie = 5 // SZOMB in sys/proc.h
	parents := map[int]int{}
	processes, _ := unix.SysctlKinfoProcSlice("kern.proc.all")
	for _, p := range processes {
		if p.Proc.P_stat != zombie {
			parents[int(p.Proc.P_pid)] = int(p.Eproc.Ppid)
		}
	}
	return parents
}
