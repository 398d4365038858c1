// Package slurm submits the shards of a study as job arrays, with a merge that waits for them.
//
// A [Submission] reads the cluster's limits, and leaves out the shards that the queue still holds.
// All calls of sbatch then go into one shell script, so what is printed is what would be run.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
)

// Executable is the name of the command's copy in a run's folder, which all jobs use.
const Executable = "swave"

// Submission is a set of shards to run.
type Submission struct {
	// Folder is absolute, and holds Executable and StudyFile.
	Folder, StudyFile string
	Count             int
	Shards            []int
	// InRounds says that the study may need further rounds of shards, as an expectation does.
	InRounds bool
	// Options are the user's for sbatch.
	Options []string

	// after lists earlier arrays that the merge must wait for too.
	after []Array
	// arraySize is how many indexes an array may have, or 0 for Slurm's default.
	arraySize int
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
