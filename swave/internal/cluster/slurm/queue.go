package slurm

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// jobsFile has a line for each array that was submitted for a folder: what sbatch printed, the
// study file, and the shard of index 0. Release 0.1.0 wrote no shard, which stands for 0.
const jobsFile = "slurm-jobs"

// Array is a job array. Its number means something on its own cluster only, which is the local one
// if it has no name.
type Array struct{ id, cluster string }

// ended lists the final states of a task. In any other, such as COMPLETING, it may still write to
// the folder or run again.
var ended = strings.Fields(`BOOT_FAIL CANCELLED COMPLETED DEADLINE FAILED NODE_FAIL OUT_OF_MEMORY
	PREEMPTED TIMEOUT`)

// Active returns, for each shard of the study file that is still queued or running, its array.
func (s *Submission) Active(ctx context.Context) (map[int]Array, error) {
	firstShards := s.submitted()
	asked := map[string]bool{}
	active := map[int]Array{}
	for submitted := range firstShards {
		if asked[submitted.cluster] {
			continue
		}
		asked[submitted.cluster] = true
		queue, err := run(squeue(ctx, submitted.cluster))
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(queue) {
			array := Array{cluster: submitted.cluster}
			var index int
			var state string
			// Headings and jobs that are no arrays have no index.
			read, _ := fmt.Sscan(line, &array.id, &index, &state)
			first, isOurs := firstShards[array]
			if read >= 2 && isOurs && !slices.Contains(ended, state) {
				active[first+index] = array
			}
		}
	}
	return active, nil
}

// submitted returns the arrays of the study file, each with the shard of its index 0.
func (s *Submission) submitted() map[Array]int {
	jobs, _ := os.ReadFile(filepath.Join(s.Folder, jobsFile)) // absent before the first submission
	firstShards := map[Array]int{}
	for line := range strings.Lines(string(jobs)) {
		var printed, studyFile string
		var first int
		if _, _ = fmt.Sscan(line, &printed, &studyFile, &first); studyFile == s.StudyFile {
			id, cluster, _ := strings.Cut(printed, ";")
			firstShards[Array{id, cluster}] = first
		}
	}
	return firstShards
}

// squeue lists all of the user's tasks on a cluster: in hidden partitions too, and whatever
// filters the environment sets.
func squeue(ctx context.Context, cluster string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "squeue",
		"--noheader", "--array", "--me", "--all", "--states=all", "--format=%F %K %T")
	if cluster != "" {
		cmd.Args = append(cmd.Args, "--clusters="+cluster)
	}
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "SQUEUE_") ||
			strings.HasPrefix(variable, "SLURM_CLUSTERS=")
	})
	return cmd
}

// Skip leaves out the shards that are active, and makes the merge wait for them.
func (s *Submission) Skip(active map[int]Array) {
	s.Shards = slices.DeleteFunc(s.Shards, func(shard int) bool {
		array, isActive := active[shard]
		if isActive && !slices.Contains(s.after, array) {
			s.after = append(s.after, array)
		}
		return isActive
	})
}
