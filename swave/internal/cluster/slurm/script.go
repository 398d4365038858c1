package slurm

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Script returns the shell script that submits the jobs.
func (s *Submission) Script() string {
	var script strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&script, format+"\n", args...) }
	line("#!/bin/sh")
	line("set -e")
	after := s.after
	if len(s.Shards) > 0 {
		shards := ranges(s.Shards)
		command := fmt.Sprintf(`run %s --shard "$SLURM_ARRAY_TASK_ID/%d"`, s.StudyFile, s.Count)
		command += ` --out . --threads "${SLURM_CPUS_PER_TASK:-0}"`
		line("array=$(%s)", s.sbatch("swave", "shard-%a.log", "--array="+shards, command))
		line("array=${array%%%%;*}") // without the cluster's name
		line(`echo "$array %s" >> %s`, s.StudyFile, quote(filepath.Join(s.Folder, jobsFile)))
		line(`echo "Shards %s are job $array."`, shards)
		after = append(slices.Clone(after), "$array")
	}
	// After a failed shard the merge still runs, and its log names what is missing.
	dependency := ""
	if len(after) > 0 {
		dependency = `"--dependency=afterany:` + strings.Join(after, ":") + `"`
	}
	line("merge=$(%s)", s.sbatch("swave-merge", "merge.log", dependency, "merge ."))
	line(`echo "The merge is job $merge."`)
	if s.InRounds && len(s.Shards) > 0 {
		// Only shards that succeed lead to another round, so a fault cannot make rounds without end.
		condition := `"--dependency=afterok:$array,afterany:${merge%%;*}" --kill-on-invalid-dep=yes`
		again := fmt.Sprintf("submit %s --shards %d --out . -- %s",
			s.StudyFile, s.Count, quote(s.Options...))
		line("next=$(%s)", s.sbatch("swave-next", "next.log", condition, again))
		line(`echo "Job $next will submit another round, if one is needed."`)
	}
	return script.String()
}

// sbatch returns the call that submits a command of swave. The shell reads unquoted as it stands.
func (s *Submission) sbatch(name, log, unquoted, command string) string {
	options := []string{"--job-name=" + name, "--output=" + log}
	options = append(options, s.Options...)
	options = append(options, "--chdir="+s.Folder)
	return fmt.Sprintf("sbatch --parsable %s %s \\\n  --wrap %s",
		quote(options...), unquoted, quote("exec ./"+Executable+" "+command))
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
	start := 0
	for i, number := range numbers {
		if i+1 < len(numbers) && numbers[i+1] == number+1 {
			continue
		}
		part := strconv.Itoa(numbers[start])
		if i > start {
			part += "-" + strconv.Itoa(number)
		}
		parts = append(parts, part)
		start = i + 1
	}
	return strings.Join(parts, ",")
}
