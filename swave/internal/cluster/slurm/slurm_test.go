//go:build unix

package slurm

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// mocks stand in for what one machine cannot run: several clusters, which need a database.
// sbatch takes the last cluster that it is offered, and logs each call in a line.
var mocks = map[string]string{
	"sbatch": `for word; do case $word in --clusters=*) on=";${word##*[=,]}";; esac; done
		echo "$SBATCH_ARRAY_INX$*" >> "$MOCK/calls"
		echo "$(($(wc -l < "$MOCK/calls") + 100))$on"`,
	"squeue": `case "$SQUEUE_PARTITION$SLURM_CLUSTERS $*" in
		" "*--all*--clusters=far) cat "$MOCK/far";;
		" "*--all*) cat "$MOCK/local";; esac`,
	"scontrol": `cat "$MOCK/config"`,
	Executable: `echo "$GOMAXPROCS $*"`,
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, folder, name, text string) {
	check(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o755))
}

func mocked(t *testing.T, count int, options ...string) *Submission {
	s := &Submission{Folder: t.TempDir(), StudyFile: "s.toml", Count: count, Options: options}
	for name, body := range mocks {
		write(t, s.Folder, name, "#!/bin/sh\n"+body)
	}
	t.Setenv("MOCK", s.Folder)
	t.Setenv("PATH", s.Folder+":"+os.Getenv("PATH"))
	for shard := range count {
		s.Shards = append(s.Shards, shard)
	}
	return s
}

// calls submits, and returns all calls of sbatch so far.
func calls(t *testing.T, s *Submission) []string {
	check(t, s.FitCluster(t.Context()))
	_, err := s.Submit(t.Context())
	check(t, err)
	log, err := os.ReadFile(filepath.Join(s.Folder, "calls"))
	check(t, err)
	return strings.Split(strings.TrimSpace(string(log)), "\n")
}

func has(t *testing.T, call string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		part, unwanted := strings.CutPrefix(part, "no ")
		if strings.Contains(call, part) == unwanted {
			t.Errorf("%q should be there: %v, in %s", part, !unwanted, call)
		}
	}
}

func TestASecondSubmissionFindsTheShardsOnTheirCluster(t *testing.T) {
	s := mocked(t, 4, "--clusters=near,far")
	has(t, calls(t, s)[1], "--clusters=far", "--dependency=afterany:101 ")
	write(t, s.Folder, "far", "CLUSTER: far\n101 0 RUNNING\n101 1 FAILED\n101 3 REQUEUE_HOLD\n7 2 PENDING")
	write(t, s.Folder, "local", "101 2 RUNNING")
	t.Setenv("SQUEUE_PARTITION", "other")
	t.Setenv("SLURM_CLUSTERS", "near")
	active, err := s.Active(t.Context())
	check(t, err)
	s.Options = nil
	s.Skip(active)
	all := calls(t, s)
	has(t, all[2], "--array=1-2 ", "--clusters=far")
	has(t, all[3], "--dependency=afterany:101:103 ", "--clusters=far")
}

func TestJobsOfTheFirstReleaseAreFound(t *testing.T) {
	s := mocked(t, 4)
	write(t, s.Folder, jobsFile, "55 s.toml\n56 other.toml\n")
	write(t, s.Folder, "local", "55 2 PENDING\n56 1 PENDING\n57 N/A PENDING")
	active, err := s.Active(t.Context())
	if check(t, err); !slices.Equal(slices.Collect(maps.Keys(active)), []int{2}) {
		t.Errorf("the active shards are %v", active)
	}
}

func TestAThrottleHoldsForTheShardsOnly(t *testing.T) {
	t.Setenv("SBATCH_ARRAY_INX", "from the environment")
	for _, spelling := range []string{"--array=0-7%2", "--array 0-7%2", "-a %2", "-a1-3%2", "--arr=%2"} {
		options := strings.Fields("--time=5 " + spelling + " --account=a")
		all := calls(t, mocked(t, 8, options...))
		has(t, all[0], "--array=0-7%2 ", "--time=5 --account=a", "--open-mode=append")
		has(t, all[1], "no %2", "no --array", "no environment", "--account=a", "--open-mode=append")
	}
}

func TestManyShardsTakeSeveralArrays(t *testing.T) {
	s := mocked(t, 2100, "--array=%9")
	all := calls(t, s)
	has(t, all[0], "--array=0-1000%9 ", "no --dependency")
	has(t, all[2], "--array=0-97%9 ", "--dependency=afterany:102 ", "shard-2002+%a.log")
	has(t, all[3], "--dependency=afterany:101:102:103 ")
	write(t, s.Folder, "local", "103 5 RUNNING")
	active, err := s.Active(t.Context())
	if check(t, err); active[2007].id != "103" {
		t.Errorf("the active shards are %v", active)
	}

	for config, words := range map[string]string{
		"MaxArraySize = 0": "no job arrays", "MaxJobCount = 2000": "fewer shards",
	} {
		write(t, s.Folder, "config", config)
		if err := s.FitCluster(t.Context()); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%s gives the error %v", config, err)
		}
	}
	s = mocked(t, 30)
	write(t, s.Folder, "config", "MaxArraySize   = 50\nSchedulerParameters = a=1,max_array_tasks=20")
	has(t, calls(t, s)[1], "--array=0-9 ", "no --dependency")
}

func TestATaskRunsItsShardOnTheCPUsItWasGiven(t *testing.T) {
	s := mocked(t, 1100)
	_, command, _ := strings.Cut(calls(t, s)[1], "--wrap ")
	for variables, threads := range map[string]string{
		"": "1", "SLURM_CPUS_ON_NODE=2": "2", "SLURM_CPUS_ON_NODE=4 SLURM_CPUS_PER_TASK=3": "3",
	} {
		cmd := exec.Command("sh", "-c", command)
		cmd.Dir = s.Folder
		cmd.Env = append(strings.Fields(variables), "SLURM_ARRAY_TASK_ID=8")
		out, err := cmd.Output()
		want := threads + " run s.toml --shard 1009/1100 --out . --threads " + threads + "\n"
		if check(t, err); string(out) != want {
			t.Errorf("with %q the task runs %s", variables, out)
		}
	}
}

func TestQuietDoesNotLoseTheJobsNumber(t *testing.T) {
	for given, kept := range map[string]string{
		"--quiet": "", "--qui": "", "-Q": "", "-QQ": "",
		"-HQ": " -H", "-Qt5": " -t5", "-JQ": " -JQ", "--qos=Q": " --qos=Q",
	} {
		has(t, calls(t, mocked(t, 2, given))[0], "--open-mode=append"+kept+" --chdir")
	}
}

func TestTheJobsNumberIsFoundAmongOtherLinesOrMissed(t *testing.T) {
	s := mocked(t, 2)
	write(t, s.Folder, "sbatch", "#!/bin/sh\necho Welcome; echo 77; echo 5 hours are left")
	said, err := s.Submit(t.Context())
	check(t, err)
	has(t, said, "Shards 0-1 are job 77.")
	write(t, s.Folder, "sbatch", "#!/bin/sh")
	if _, err := s.Submit(t.Context()); err == nil || !strings.Contains(err.Error(), "no job number") {
		t.Errorf("a silent sbatch gives %v", err)
	}
}

func TestATaskIsActiveUntilItsStateIsFinal(t *testing.T) {
	s := mocked(t, 1)
	write(t, s.Folder, jobsFile, "55 s.toml 0\n")
	for state, want := range map[string]int{
		"COMPLETING": 1, "STAGE_OUT": 1, "SPECIAL_EXIT": 1, "REQUEUED": 1, "CONFIGURING": 1,
		"COMPLETED": 0, "TIMEOUT": 0,
	} {
		write(t, s.Folder, "local", "55 0 "+state)
		if active, err := s.Active(t.Context()); err != nil || len(active) != want {
			t.Errorf("%s gives %v, %v", state, active, err)
		}
	}
}
