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
	// Options go to each call of sbatch.
	Options []string
	// after lists earlier arrays that the merge must wait for too.
	after []string
}

func quote(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return strings.Join(quoted, " ")
}

// ranges writes 0, 1, 2, 5 as 0-2,5.
func ranges(numbers []int) string {
	var parts []string
	for start, i := 0, 0; i < len(numbers); i++ {
		if i+1 == len(numbers) || numbers[i+1] != numbers[i]+1 {
			part := strconv.Itoa(numbers[start])
			if i > start {
				part += "-" + strconv.Itoa(numbers[i])
			}
			parts, start = append(parts, part), i+1
		}
	}
	return strings.Join(parts, ",")
}

// Script returns the shell script that submits the jobs.
func (s *Submission) Script() string {
	sbatch := func(name, log, own, command string) string {
		return fmt.Sprintf("sbatch --parsable %s %s \\\n  --wrap %s",
			quote(append([]string{"--job-name=" + name, "--output=" + log}, append(slices.Clone(s.Options), "--chdir="+s.Folder)...)...), own, quote("exec ./"+Executable+" "+command))
	}
	script, after := "#!/bin/sh\nset -e\n", s.after
	if len(s.Shards) > 0 {
		run := fmt.Sprintf(`run %s --shard "$SLURM_ARRAY_TASK_ID/%d" --out . --threads "${SLURM_CPUS_PER_TASK:-0}"`, s.StudyFile, s.Count)
		script += fmt.Sprintf("array=$(%s)\narray=${array%%%%;*}\necho \"$array %s\" >> %s\necho \"Shards %s are job $array.\"\n",
			sbatch("swave", "shard-%a.log", "--array="+ranges(s.Shards), run), s.StudyFile, quote(filepath.Join(s.Folder, jobsFile)), ranges(s.Shards))
		after = append(slices.Clone(after), "$array")
	}
	// After a failed shard the merge still runs, and its log names what is missing.
	dependency := ""
	if len(after) > 0 {
		dependency = `"--dependency=afterany:` + strings.Join(after, ":") + `"`
	}
	return script + fmt.Sprintf("merge=$(%s)\necho \"The merge is job $merge.\"\n", sbatch("swave-merge", "merge.log", dependency, "merge ."))
}

// Active returns, for each shard of the study file that is still queued or running, its array.
func (s *Submission) Active(ctx context.Context) (map[int]string, error) {
	jobs, _ := os.ReadFile(filepath.Join(s.Folder, jobsFile)) // absent before the first submission
	if len(jobs) == 0 {
		return nil, nil
	}
	queue, err := run(exec.CommandContext(ctx, "squeue", "--noheader", "--array", "--me", "--states=PENDING,RUNNING,SUSPENDED,CONFIGURING", "--format=%F %K"))
	active := map[int]string{}
	for line := range strings.Lines(queue) {
		var array, shard int
		if _, err := fmt.Sscan(line, &array, &shard); err == nil && slices.Contains(strings.Split(string(jobs), "\n"), fmt.Sprint(array, " ", s.StudyFile)) {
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
		return errors.New("sbatch is not on the PATH; submit from a login node of a Slurm cluster, or add --print to see the script")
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
		err = fmt.Errorf("Slurm refused (%w): %s; mend that and submit again", err, bytes.TrimSpace(messages.Bytes()))
	}
	return string(out), err
}
