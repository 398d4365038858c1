//go:build linux

package main

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	"github.com/stochwave/stochwave/swave/internal/store/checkpoint"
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

// startSlurm runs a private cluster of two nodes on loopback, until the test ends.
func startSlurm(t *testing.T) {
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
`, strings.Split(host, ".")[0], me.Username, folder, freePort(t), freePort(t), freePort(t)), 0o644))
	t.Setenv("SLURM_CONF", folder+"/slurm.conf")
	start := func(name string, args ...string) {
		var log strings.Builder
		cmd := exec.Command(name, args...)
		cmd.Dir = folder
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
		states, _ := exec.Command("sinfo", "--noheader", "--Node", "--format=%t").Output()
		return string(states) == "idle\nidle\n"
	})
}

func TestSlurmRunSurvivesAKilledTask(t *testing.T) {
	program := build(t)
	startSlurm(t)
	folder := filepath.Join(t.TempDir(), `a "b" c's $HOME`)
	check(t, os.Mkdir(folder, 0o777))
	study := studyIn(t, folder, 24001)
	out := strings.TrimSuffix(study, "toml") + "out"
	t.Setenv("SWAVE_CHECKPOINT_SECONDS", "0")
	submit := func() string {
		return output(t, folder, program, "submit", study, "--shards", "3", "--", "--time=10")
	}
	idle := func() bool { return output(t, folder, "squeue", "--noheader") == "" }

	array := regexp.MustCompile(`Shards 0-2 are job (\d+)`).FindStringSubmatch(submit())
	if again := submit(); array == nil || strings.Contains(again, "Shards") {
		t.Fatalf("the first submission gave %v, and the second %s", array, again)
	}
	waitFor(t, "shard 2 to be under way", func() bool {
		data, _ := os.ReadFile(filepath.Join(out, "samples-24001-shard-2-of-3.checkpoint"))
		file := bytes.NewReader(data)
		shard, err := checkpoint.Decode(file, file.Size(), checkpoint.Verified)
		return err == nil && len(shard.Sum.Blocks) > 0
	})
	output(t, folder, "scancel", "--signal=KILL", "--full", array[1]+"_2")
	waitFor(t, "the first round", idle)
	log, _ := os.ReadFile(filepath.Join(out, "merge.log"))
	if !strings.Contains(string(log), "shard 2 is unfinished") {
		t.Fatalf("the merge said: %s", log)
	}
	if said := submit(); !strings.Contains(said, "Shards 2 are job") {
		t.Fatalf("the resubmission said: %s", said)
	}
	waitFor(t, "the second round", idle)
	merged, err := os.ReadFile(filepath.Join(out, "result.json"))
	check(t, err)
	if string(merged) != output(t, folder, program, "run", study, "--json") {
		t.Error("the merged result differs from a local run")
	}
	if !strings.Contains(submit(), "done and merged") {
		t.Error("a finished study is submitted again")
	}
}

func TestSlurmRunsTheRoundsOfAnExpectationByItself(t *testing.T) {
	program := build(t)
	startSlurm(t)
	folder := t.TempDir()
	study := expectationIn(t, folder, 8e-4)
	said := output(t, folder, program, "submit", study, "--shards", "2", "--", "--time=10")
	if !strings.Contains(said, "another round") {
		t.Fatalf("the submission said: %s", said)
	}
	waitFor(t, "all rounds", func() bool { return output(t, folder, "squeue", "--noheader") == "" })
	out := strings.TrimSuffix(study, "toml") + "out"
	merged, err := os.ReadFile(filepath.Join(out, "result.json"))
	check(t, err)
	if string(merged) != output(t, folder, program, "run", study, "--json") {
		t.Error("the merged result differs from a local run")
	}
	jobs, err := os.ReadFile(filepath.Join(out, "slurm-jobs"))
	if check(t, err); bytes.Count(jobs, []byte("\n")) < 2 {
		t.Errorf("want at least two rounds, and the arrays are %s", jobs)
	}
}
