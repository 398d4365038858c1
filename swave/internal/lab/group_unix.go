//go:build unix

package lab

import (
	"os/exec"
	"syscall"
)

// signalOnce keeps a terminal's Ctrl-C from a command, which is told by one SIGTERM instead.
// A second signal would make Jupyter quit at once and leave its kernels running.
func signalOnce(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) }
}
