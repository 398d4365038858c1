package slurm

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// takeThreads keeps a job to the CPUs that it was given. The first variable is set only if the user
// asks for CPUs, and without one Go would take the whole node.
const takeThreads = `export GOMAXPROCS="${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"`

// preamble defines the function took, which reads the job's number and cluster from what sbatch
// printed. Jobs can wait only for those of their own cluster, so the later ones follow the first.
// A site's sbatch may print other lines too. Jobs must not inherit the memory limit of a job that
// submits them.
const preamble = `#!/bin/sh
set -e
unset SBATCH_ARRAY_INX SLURM_MEM_PER_NODE SLURM_MEM_PER_CPU
took() {
  printed=$(printf '%s\n' "$1" | grep -E '^[0-9]+(;.*)?$' | tail -n 1)
  if [ -z "$printed" ]; then
    echo "sbatch printed no job number, as with --test-only; see squeue for what it queued" >&2
    exit 1
  fi
  job=${printed%%;*}; cluster=${printed#"$job"}; cluster=${cluster#;}
}
`

// script is a shell script while it is written.
type script struct {
	strings.Builder
	*Submission
}

func (s *script) line(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

// Script returns the shell script that submits the jobs.
func (s *Submission) Script() string {
	w := &script{Submission: s}
	w.WriteString(preamble)
	var cluster, earlier string
	for _, array := range s.after {
		cluster = array.cluster
		earlier += ":" + array.id
	}
	w.line("cluster=%s", quote(cluster))
	w.line("arrays=")
	w.submitShards()
	// After a failed shard the merge still runs, and its log names what is missing.
	dependency := ""
	if earlier != "" || len(s.Shards) > 0 {
		dependency = quote("--dependency=afterany"+earlier) + `"$arrays"`
	}
	w.sbatch("swave-merge", "merge.log", dependency, "merge .")
	w.line(`echo "The merge is job $job."`)
	if s.InRounds && len(s.Shards) > 0 {
		// Only shards that succeed lead to another round, so a fault cannot repeat without end.
		condition := `"--dependency=afterok$arrays,afterany:$job" --kill-on-invalid-dep=yes`
		again := fmt.Sprintf("submit %s --shards %d --out . -- %s",
			s.StudyFile, s.Count, quote(s.Options...))
		w.sbatch("swave-next", "next.log", condition, again)
		w.line(`echo "Job $job will submit another round, if one is needed."`)
	}
	return w.String()
}

// submitShards writes an array for each range of shards that the cluster's indexes can cover.
func (s *script) submitShards() {
	size := cmp.Or(s.arraySize, defaultArraySize)
	_, throttle := s.splitOptions()
	dependency := ""
	for left := s.Shards; len(left) > 0; {
		first := left[0] / size * size
		count, _ := slices.BinarySearch(left, first+size)
		log := "shard-%a.log"
		if first > 0 {
			log = fmt.Sprintf("shard-%d+%%a.log", first)
		}
		command := fmt.Sprintf(`run %s --shard "$((%d + SLURM_ARRAY_TASK_ID))/%d" --out .`,
			s.StudyFile, first, s.Count)
		indexes := quote("--array=" + ranges(left[:count], first) + throttle)
		s.sbatch("swave", log, indexes+dependency, command+` --threads "$GOMAXPROCS"`)
		s.line(`echo "$printed %s %d" >> %s`,
			s.StudyFile, first, quote(filepath.Join(s.Folder, jobsFile)))
		s.line(`echo "Shards %s are job $job."`, ranges(left[:count], 0))
		s.line("arrays=$arrays:$job")
		if throttle != "" {
			// A throttle holds within one array only.
			dependency = ` "--dependency=afterany:$job"`
		}
		left = left[count:]
	}
}

// sbatch writes the call that submits a command of swave. The shell reads unquoted as it stands.
func (s *script) sbatch(name, log, unquoted, command string) {
	common, _ := s.splitOptions()
	// A task that is requeued must not erase the log of its failure.
	defaults := []string{"--job-name=" + name, "--output=" + log, "--open-mode=append"}
	options := slices.Concat(defaults, common, []string{"--chdir=" + s.Folder})
	s.line(`said=$(sbatch --parsable %s ${cluster:+"--clusters=$cluster"} %s \`,
		quote(options...), unquoted)
	s.line("  --wrap %s)", quote(takeThreads+"; exec ./"+Executable+" "+command))
	s.line(`took "$said"`)
}

func quote(words ...string) string {
	quoted := func(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
	return strings.Join(lists.Map(words, quoted), " ")
}

// ranges writes 0, 1, 2, 5 as 0-2,5, with first taken from each.
func ranges(numbers []int, first int) string {
	var parts []string
	start := 0
	for i, number := range numbers {
		if i+1 < len(numbers) && numbers[i+1] == number+1 {
			continue
		}
		part := strconv.Itoa(numbers[start] - first)
		if i > start {
			part += "-" + strconv.Itoa(number-first)
		}
		parts = append(parts, part)
		start = i + 1
	}
	return strings.Join(parts, ",")
}
