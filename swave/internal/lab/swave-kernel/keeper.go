package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"
)

// keep runs GoNB. When that ends, or the kernel's end of standard input closes, as it does even
// after SIGKILL, it ends all that GoNB has started. The keeper leads a session of its own, so
// Jupyter's signals do not reach it.
func keep(command []string) error {
	state := os.Getenv(stateVariable)
	defer clearUp(os.Getpid(), state)
	adoptOrphans()
	server := exec.Command(command[0], command[1:]...)
	server.Stdout = os.Stdout
	server.Stderr = os.Stderr
	server.SysProcAttr = newGroup // of its own, as a cell may signal its whole group
	if err := server.Start(); err != nil {
		return err
	}
	if err := noteProcess(state, gonbFile, server.Process.Pid); err != nil {
		return err
	}
	over := make(chan struct{}, 2)
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		over <- struct{}{}
	}()
	go func() {
		reapUntil(server.Process.Pid)
		over <- struct{}{}
	}()
	<-over
	return nil
}

// clearUp kills a keeper's family, also those who are born meanwhile, and removes their folders.
func clearUp(keeper int, state string) {
	for range 400 {
		pids := family(keeper, 0)
		if len(pids) == 0 {
			break
		}
		for _, pid := range pids {
			kill(pid, syscall.SIGKILL)
		}
		time.Sleep(5 * time.Millisecond)
	}
	if folder, err := os.Readlink(filepath.Join(state, folderLink)); err == nil {
		_ = os.RemoveAll(folder)
	}
	_ = os.RemoveAll(state)
}

// family returns the members of a keeper's session and their descendants. It leaves out the keeper,
// and the spared process with its descendants.
func family(keeper, spared int) (pids []int) {
	parents := parentsOfProcesses()
	for pid := range parents {
		isOurs := false
		// The table is not read in one instant, so a chain of parents need not end.
		for p, depth := pid, 0; p > 1 && depth < len(parents); p, depth = parents[p], depth+1 {
			if p == spared {
				isOurs = false
				break
			}
			isOurs = isOurs || sessionOf(p) == keeper
		}
		if isOurs && pid != keeper {
			pids = append(pids, pid)
		}
	}
	return pids
}

func noteProcess(state, name string, pid int) error {
	return os.WriteFile(filepath.Join(state, name), fmt.Append(nil, pid), 0o600)
}

func notedProcess(state, name string) int {
	digits, _ := os.ReadFile(filepath.Join(state, name))
	return number(string(digits))
}
