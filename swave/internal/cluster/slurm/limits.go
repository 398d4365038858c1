package slurm

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
)

const defaultArraySize = 1001

// FitCluster reads the cluster's limits, and refuses more shards than its queue can hold. Slurm's
// default holds where they cannot be read, as for a script that is only printed.
func (s *Submission) FitCluster(ctx context.Context) error {
	cmd := exec.CommandContext(ctx, "scontrol", "show", "config")
	if cluster := s.cluster(); cluster != "" {
		cmd.Args = []string{"scontrol", "--clusters=" + cluster, "show", "config"}
	}
	config, _ := run(cmd)
	limit := func(name string, otherwise int) int {
		found := regexp.MustCompile(`\b` + name + `\s*=\s*(\d+)`).FindStringSubmatch(config)
		if found == nil {
			return otherwise
		}
		value, _ := strconv.Atoi(found[1]) // these are digits
		return value
	}
	s.arraySize = limit("MaxArraySize", defaultArraySize)
	s.arraySize = min(s.arraySize, limit("max_array_tasks", s.arraySize))
	if s.arraySize == 0 {
		return errors.New("this cluster allows no job arrays; " +
			"submit swave run with --shard in jobs of your own")
	}
	// The merge, and the job that starts the next round, need room too.
	jobs := len(s.Shards) + 2
	if most := limit("MaxJobCount", jobs); jobs > most {
		return fmt.Errorf("the cluster holds %d jobs of all its users, and this would be %d; "+
			"use fewer shards, with more CPUs each", most, jobs)
	}
	return nil
}
