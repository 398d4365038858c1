//go:build !linux && !darwin

package main

import "syscall"

// The lab runs on Linux and macOS. These let the rest of the module be built elsewhere.

var newSession, newGroup *syscall.SysProcAttr

func kill(int, syscall.Signal)        {}
func exists(int) bool                 { return true }
func sessionOf(int) int               { return 0 }
func reapUntil(int)                   {}
func adoptOrphans()                   {}
func parentsOfProcesses() map[int]int { return nil }
