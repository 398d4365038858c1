// Package slurm submits the shards of a study as a job array, with a merge that waits for it.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Executable is the name of the command's copy in a run's folder, which all jobs use.
const Executable = "swave"

// jobsFile lists the arrays that were submitted for a folder, each with its study file.
const jobsFile = "slurm-jobs"

// Submission is a set of shards to run.
type Submission struct {
	// Folder is absolute, and holds Executable and StudyFile.
	Folder, StudyFile string
	Count             int
	Shards            []int
	// InRounds says that the study may need further rounds of shards, as an expectation does.
	InRounds bool
	// Options go to each call of sbatch.
	Options []string
	// after lists earlier arrays that the merge must wait for too.
	after []string
}

// Active returns, for each shard of the study file that is still queued or running, its array.
func (s *Submission) Active(ctx context.Context) (map[int]string, error) {
	jobs, _ := os.ReadFile(filepath.Join(s.Folder, jobsFile)) // absent before the first submission
	if len(jobs) == 0 {
		return nil, nil
	}
	submitted := strings.Split(string(jobs), "\n")
	queue, err := run(exec.CommandContext(ctx, "squeue", "--noheader", "--array", "--me",
		"--states=PENDING,RUNNING,SUSPENDED,CONFIGURING", "--format=%F %K"))
	active := map[int]string{}
	for line := range strings.Lines(queue) {
		var array, shard int
		_, scanErr := fmt.Sscan(line, &array, &shard)
		if scanErr == nil && slices.Contains(submitted, fmt.Sprint(array, " ", s.StudyFile)) {
			active[shard] = strconv.Itoa(array)
		}
	}
	return active, err
}

// Skip leaves out the shards that are active, and makes the merge wait for them.
func (s *Submission) Skip(active map[int]string) {
	s.Shards = slices.DeleteFunc(s.Shards, func(shard int) bool {
		if array := active[shard]; array != "" && !slices.Contains(s.after, array) {
			s.after = append(s.after, array)
		}
		return active[shard] != ""
	})
}

// Available refuses a machine without Slurm.
func Available() error {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("sbatch is not on the PATH; " +
			"submit from a login node of a Slurm cluster, or add --print to see the script")
	}
	return nil
}

// Submit runs the script, and returns what it says.
func (s *Submission) Submit(ctx context.Context) (string, error) {
	return run(exec.CommandContext(ctx, "sh", "-c", s.Script()))
}

func run(cmd *exec.Cmd) (string, error) {
	var messages bytes.Buffer
	cmd.Stderr = &messages
	out, err := cmd.Output()
	if err != nil {
		cause := bytes.TrimSpace(messages.Bytes())
		err = fmt.Errorf("Slurm refused (%w): %s; mend that and submit again", err, cause)
	}
	return string(out), err
}
