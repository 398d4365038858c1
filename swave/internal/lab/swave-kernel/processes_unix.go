//go:build linux || darwin

package main

import (
	"syscall"

	"golang.org/x/sys/unix"
)

var (
	newSession = &syscall.SysProcAttr{Setsid: true}
	newGroup   = &syscall.SysProcAttr{Setpgid: true}
)

func kill(pid int, signal syscall.Signal) { _ = syscall.Kill(pid, signal) }

func exists(pid int) bool { return syscall.Kill(pid, 0) != syscall.ESRCH }

func sessionOf(pid int) int {
	session, _ := unix.Getsid(pid)
	return session
}

// reapUntil waits for one child, and meanwhile for all adopted ones.
func reapUntil(child int) {
	for {
		if pid, err := syscall.Wait4(-1, nil, 0, nil); pid == child || err == syscall.ECHILD {
			return
		}
	}
}
