package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/base/home"
	"github.com/stochwave/stochwave/swave/internal/cluster/slurm"
	"github.com/stochwave/stochwave/swave/internal/store"
)

func submitCommand(ctx context.Context, c console, args []string) error {
	var job slurm.Submission
	if at := slices.Index(args, "--"); at >= 0 {
		job.Options = args[at+1:]
		args = args[:at]
	}
	const usage = "submit FILE.toml --shards N [options] [-- OPTIONS FOR SBATCH]"
	flags := flag.NewFlagSet(usage, flag.ContinueOnError)
	flags.IntVar(&job.Count, "shards", 0, "number of tasks in the job array")
	out := flags.String("out", "",
		"`folder` for shards, logs and the result, which all nodes must see (default: FILE.out)")
	printOnly := flags.Bool("print", false,
		"prepare the folder and print the script, but submit nothing")
	path, err := parseOne(c, flags, args)
	if err != nil {
		return err
	}
	if job.Count == 0 {
		return misuse("say how many shards to run, as in --shards 8")
	}
	study, err := swave.ReadStudy(path)
	if err == nil && !*printOnly {
		err = slurm.Available()
	}
	if err != nil {
		return err
	}
	besideStudy := strings.TrimSuffix(path, filepath.Ext(path)) + ".out"
	if job.Folder, err = filepath.Abs(home.Expand(cmp.Or(*out, besideStudy))); err != nil {
		return err
	}
	study.Settings.Out = job.Folder
	job.InRounds = study.Kind == "expectation"
	job.StudyFile = fmt.Sprintf("study-%d-in-%d.toml", study.Settings.Samples, job.Count)
	unlock, err := store.LockSubmission(ctx, job.Folder)
	if err != nil {
		return err
	}
	defer unlock()
	// The queue is read first, so that a shard which ends meanwhile is found in one of the two.
	active, err := job.Active(ctx)
	if err != nil {
		return err
	}
	if job.Shards, err = study.MissingShards(job.Count); err != nil {
		return err
	}
	if _, err := swave.Load[swave.Result](job.Folder); err == nil && len(job.Shards) == 0 {
		_, err = fmt.Fprintf(c.out, "All %d shards are done and merged in %s.\n",
			job.Count, job.Folder)
		return err
	}
	job.Skip(active)
	if err := job.FitCluster(ctx); err != nil {
		return err
	}
	if err := copyForJobs(job, study, len(active) > 0); err != nil {
		return err
	}
	said := job.Script()
	if !*printOnly {
		if said, err = job.Submit(ctx); err == nil {
			said += fmt.Sprintf("The result and the logs will be in %s.\n", job.Folder)
		}
	}
	fmt.Fprint(c.out, said)
	return err
}

// copyForJobs copies the study and this program to the folder, so that later edits and go run's
// temporary files cannot reach the jobs.
func copyForJobs(job slurm.Submission, study swave.Study, inUse bool) error {
	studyFile := filepath.Join(job.Folder, job.StudyFile)
	if queued, err := swave.ReadStudy(studyFile); inUse && err == nil {
		// A study that was read from a file can be written again.
		ofQueued, _ := json.Marshal(queued)
		ofAsked, _ := json.Marshal(study)
		if store.IdentityOfJSON(ofQueued) != store.IdentityOfJSON(ofAsked) {
			return fmt.Errorf("jobs of another study are queued for %s; "+
				"choose another folder with --out", job.Folder)
		}
		return nil
	}
	return cmp.Or(copyProgram(job.Folder), study.WriteFile(studyFile))
}

// copyProgram leaves an equal copy alone: on NFS, to replace a program kills those who run it.
func copyProgram(folder string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	program, err := os.ReadFile(self)
	if err != nil {
		return err
	}
	copied := filepath.Join(folder, slurm.Executable)
	if present, _ := os.ReadFile(copied); !bytes.Equal(present, program) {
		err = atomicfile.Write(copied, program)
	}
	return cmp.Or(err, os.Chmod(copied, 0o755))
}
