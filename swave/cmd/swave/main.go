// Command swave runs studies of the stochastic wave equation, and opens the notebooks.
//
// Each subcommand reads its options and hands over: run and merge to package swave, submit to
// package slurm, and lab to package lab. Results go to standard output (report.go) and all else to
// standard error, and dispatch turns an error into the exit code.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/base/spelling"
)

const usage = `Usage:
  swave lab                           set up JupyterLab with GoNB, and open the notebooks
  swave run FILE.toml                 run a study file, or rerun a stored result's FILE.json
  swave merge DIR                     join the shards of a run
  swave submit FILE.toml --shards N   run the shards on a Slurm cluster
  swave version

Add --help to a command for its options.
`

// Exit codes.
const (
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// console is where a command writes: results to out, all else to log.
type console struct{ out, log io.Writer }

var commands = map[string]func(context.Context, console, []string) error{
	"lab":    labCommand,
	"run":    runCommand,
	"merge":  mergeCommand,
	"submit": submitCommand,
	"version": func(_ context.Context, c console, _ []string) error {
		_, err := fmt.Fprintln(c.out, "Stochwave", swave.Version)
		return err
	},
}

func main() {
	memory.CollectBelowLimit()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second interrupt ends the program at once.
	context.AfterFunc(ctx, stop)
	os.Exit(dispatch(ctx, console{os.Stdout, os.Stderr}, os.Args[1:]))
}

func dispatch(ctx context.Context, c console, args []string) int {
	if len(args) == 0 || slices.Contains([]string{"help", "-h", "-help", "--help"}, args[0]) {
		fmt.Fprint(c.out, usage)
		return 0
	}
	command := commands[args[0]]
	if command == nil {
		nearest := spelling.Nearest(args[0], slices.Sorted(maps.Keys(commands)))
		fmt.Fprintf(c.log, "swave: %q is no command; did you mean %s?\n\n", args[0], nearest)
		fmt.Fprint(c.log, usage)
		return exitUsage
	}
	err := command(ctx, c, args[1:])
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return 0
	}
	fmt.Fprintln(c.log, "swave:", progress.InPlainWords(err))
	if _, misused := errors.AsType[usageError](err); misused {
		return exitUsage
	}
	if ctx.Err() != nil {
		return exitInterrupted
	}
	return exitFailed
}
