//go:build linux

package main

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/user"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func waitFor(t *testing.T, what string, done func() bool) {
	t.Helper()
	for start := time.Now(); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > 3*time.Minute {
			t.Fatal("gave up waiting for ", what)
		}
	}
}

func freePort(t *testing.T) int {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

// startSlurm runs a private cluster of two nodes on loopback, until the test ends. It returns the
// setting that leads to it.
func startSlurm(t *testing.T, moreConfig ...string) (setting string) {
	for _, name := range []string{"munged", "slurmctld", "slurmd", "sbatch"} {
		testenv.Program(t, name)
	}
	me, err := user.Current()
	check(t, err)
	host, err := os.Hostname()
	check(t, err)
	// Sockets need a short path, and munge one that others may enter.
	folder, err := os.MkdirTemp("", "slurm")
	check(t, err)
	t.Cleanup(func() { check(t, os.RemoveAll(folder)) })
	check(t, os.Chmod(folder, 0o755))
	check(t, os.WriteFile(folder+"/key", []byte(rand.Text()+rand.Text()), 0o600))
	check(t, os.WriteFile(folder+"/slurm.conf", fmt.Appendf(nil, `ClusterName=test
SlurmctldHost=%[1]s(127.0.0.1)
SlurmUser=%[2]s
SlurmdUser=%[2]s
AuthInfo=socket=%[3]s/socket
StateSaveLocation=%[3]s
SlurmdSpoolDir=%[3]s/%%n
SlurmctldPidFile=%[3]s/control.pid
SlurmdPidFile=%[3]s/%%n.pid
SlurmctldPort=%[4]d
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmdParameters=config_overrides
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SchedulerParameters=batch_sched_delay=0,sched_interval=1
ReturnToService=2
NodeName=one NodeHostname=%[1]s NodeAddr=127.0.0.1 Port=%[5]d CPUs=1
NodeName=two NodeHostname=%[1]s NodeAddr=127.0.0.1 Port=%[6]d CPUs=1
PartitionName=all Nodes=one,two Default=YES State=UP
%[7]s
`, strings.Split(host, ".")[0], me.Username, folder, freePort(t), freePort(t), freePort(t),
		strings.Join(moreConfig, "\n")), 0o644))
	setting = "SLURM_CONF=" + folder + "/slurm.conf"
	sh := in(folder, setting)
	start := func(name string, args ...string) {
		var log strings.Builder
		cmd := sh.command(name, args...)
		cmd.Stderr = &log
		cmd.WaitDelay = time.Second
		check(t, cmd.Start())
		t.Cleanup(func() {
			defer time.AfterFunc(10*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
			_ = cmd.Process.Signal(syscall.SIGTERM) // it may have ended already
			_ = cmd.Wait()
			if t.Failed() {
				t.Logf("%s said:\n%s", name, &log)
			}
		})
	}
	start("munged", "--foreground",
		"--socket="+folder+"/socket",
		"--key-file="+folder+"/key",
		"--pid-file="+folder+"/munge.pid",
		"--seed-file="+folder+"/seed",
	)
	waitFor(t, "munge", func() bool {
		_, err := os.Stat(folder + "/socket")
		return err == nil
	})
	start("slurmctld", "-D")
	start("slurmd", "-D", "-N", "one")
	start("slurmd", "-D", "-N", "two")
	waitFor(t, "two idle nodes", func() bool {
		states, _ := sh.command("sinfo", "--noheader", "--Node", "-p", "all", "-o", "%t").Output()
		return string(states) == "idle\nidle\n"
	})
	return setting
}
