//go:build !unix

package lab

import "os/exec"

func signalOnce(*exec.Cmd) {}
