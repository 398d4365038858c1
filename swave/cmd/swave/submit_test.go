//go:build linux

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/store/checkpoint"
)

func TestSlurmRunSurvivesAKilledTask(t *testing.T) {
	t.Parallel()
	program := build(t)
	folder := filepath.Join(t.TempDir(), `a "b" c's $HOME`)
	check(t, os.Mkdir(folder, 0o777))
	study := studyIn(t, folder, 24001)
	out := strings.TrimSuffix(study, "toml") + "out"
	sh := in(folder, startSlurm(t), "SWAVE_CHECKPOINT_SECONDS=0")
	submit := func() string {
		return sh.output(t, program, "submit", study, "--shards", "3", "--", "-Qt10")
	}
	idle := func() bool { return sh.output(t, "squeue", "--noheader") == "" }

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
	sh.output(t, "scancel", "--signal=KILL", "--full", array[1]+"_2")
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
	if string(merged) != sh.output(t, program, "run", study, "--json") {
		t.Error("the merged result differs from a local run")
	}
	if !strings.Contains(submit(), "done and merged") {
		t.Error("a finished study is submitted again")
	}
}

func TestSlurmRunsTheRoundsOfAnExpectationByItself(t *testing.T) {
	t.Parallel()
	program := build(t)
	folder := t.TempDir()
	sh := in(folder, startSlurm(t))
	// Without noise each round adds a level, and these are long enough to be shared out.
	study := filepath.Join(folder, "mean.toml")
	check(t, os.WriteFile(study, []byte(`study = "expectation"
functional = "u^2"
step = "2^-15"
tolerance = 1.5e-5
problem = { T = 1, u0 = "sin(pi*x)" }
mesh.cells = [256]
scheme.name = "euler"
`), 0o666))
	said := sh.output(t, program, "submit", study, "--shards", "2", "--", "--time=10")
	if !strings.Contains(said, "another round") {
		t.Fatalf("the submission said: %s", said)
	}
	waitFor(t, "all rounds", func() bool { return sh.output(t, "squeue", "--noheader") == "" })
	out := strings.TrimSuffix(study, "toml") + "out"
	merged, err := os.ReadFile(filepath.Join(out, "result.json"))
	check(t, err)
	if string(merged) != sh.output(t, program, "run", study, "--json") {
		t.Error("the merged result differs from a local run")
	}
	jobs, err := os.ReadFile(filepath.Join(out, "slurm-jobs"))
	if check(t, err); bytes.Count(jobs, []byte("\n")) < 2 {
		t.Errorf("want at least two rounds, and the arrays are %s", jobs)
	}
}

func TestSlurmTakesMoreShardsThanAnArrayHoldsInAHiddenPartition(t *testing.T) {
	t.Parallel()
	program := build(t)
	folder := t.TempDir()
	const hidden = "PartitionName=secret Nodes=one,two Hidden=YES State=DOWN"
	sh := in(folder, startSlurm(t, "MaxArraySize=3", hidden))
	study := studyIn(t, folder, 80)
	submit := func() string {
		return sh.output(t, program, "submit", study, "--shards", "5",
			"--", "--partition=secret", "--array=0-4%1")
	}
	if said := submit(); !strings.Contains(said, "Shards 3-4 are job") {
		t.Fatalf("the submission said: %s", said)
	}
	queue := sh.output(t, "squeue", "--noheader", "--all", "--format=%j %K")
	if strings.Count(queue, "%1") != 2 || !strings.Contains(queue, "swave-merge N/A") {
		t.Errorf("want two throttled arrays and one merge, and the queue is\n%s", queue)
	}
	sh.settings = append(sh.settings, "SQUEUE_PARTITION=all")
	if said := submit(); strings.Contains(said, " are job") {
		t.Errorf("the second submission said: %s", said)
	}
	sh.output(t, "scontrol", "update", "PartitionName=secret", "State=UP")
	waitFor(t, "all jobs", func() bool {
		return sh.output(t, "squeue", "--noheader", "--all", "--partition=secret") == ""
	})
	merged, err := os.ReadFile(strings.TrimSuffix(study, "toml") + "out/result.json")
	if check(t, err); string(merged) != sh.output(t, program, "run", study, "--json") {
		t.Error("the merged result differs from a local run")
	}
}

func TestSubmitLeavesTheMemoryToTheNodes(t *testing.T) {
	t.Setenv("SWAVE_MEMORY_MB", "0")
	for _, study := range []string{studyIn(t, t.TempDir(), 80), expectationIn(t, t.TempDir(), 0.1)} {
		submit := func() (int, string) {
			var said strings.Builder
			args := []string{"submit", study, "--shards", "2", "--print"}
			return dispatch(t.Context(), console{&said, &said}, args), said.String()
		}
		if code, said := submit(); code != 0 || !strings.Contains(said, "--array=0-1") {
			t.Errorf("submit said: %s", said)
		}
		text, err := os.ReadFile(study)
		check(t, err)
		check(t, os.WriteFile(study, bytes.Replace(text, []byte("sin(u)"), []byte("sin(w)"), 1), 0o666))
		if code, said := submit(); code == 0 || !strings.Contains(said, "w is unknown") {
			t.Errorf("with a faulty formula, submit said: %s", said)
		}
	}
}
