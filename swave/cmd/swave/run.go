package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/draw/vtu"
	"github.com/stochwave/stochwave/swave/internal/files/bulk"
)

func runCommand(ctx context.Context, c console, args []string) error {
	flags := flag.NewFlagSet("run FILE.toml [options]", flag.ContinueOnError)
	report := reporter(c, flags)
	threads := flags.Int("threads", 0, "number of workers (default: all cores)")
	out := flags.String("out", "", "keep checkpoints and the result in this `folder`, and resume from it")
	shard := flags.String("shard", "", "run only share `I/N` of the samples, with I from 0; needs --out")
	path, err := parseOne(c, flags, args)
	if err != nil {
		return err
	}
	study, err := swave.ReadStudy(path)
	if err != nil {
		return err
	}
	study.Settings.Threads, study.Settings.Context, study.Settings.Progress = *threads, ctx, progressBar(c.log)
	study.Settings.Out = *out
	if *shard == "" {
		return report(study.Run())
	}
	var index, count int
	if _, err := fmt.Sscanf(*shard+"\n", "%d/%d\n", &index, &count); err != nil {
		return usageError{fmt.Errorf("the shard is %q; write it as 0/4, 1/4 and so on", *shard)}
	}
	if err := study.RunShard(index, count); err != nil {
		return err
	}
	fmt.Fprintf(c.log, "Shard %d/%d is done. Join all shards with swave merge.\n", index, count)
	return nil
}

func mergeCommand(_ context.Context, c console, args []string) error {
	flags := flag.NewFlagSet("merge DIR [options]", flag.ContinueOnError)
	report := reporter(c, flags)
	folder, err := parseOne(c, flags, args)
	if err != nil {
		return err
	}
	return report(swave.Merge(folder))
}

// reporter adds the options for a result's output, and returns the function that obeys them.
func reporter(c console, flags *flag.FlagSet) func(swave.Result, error) error {
	asJSON, pvd := flags.Bool("json", false, "print the result as one JSON object"), ""
	flags.Func("vtu", "also write the fields for ParaView, listed in this `FILE.pvd`", func(name string) error {
		if pvd = name; !strings.HasSuffix(name, ".pvd") {
			return errors.New("end the name in .pvd")
		}
		return nil
	})
	return func(result swave.Result, err error) error {
		if pvd != "" && result != nil {
			err = errors.Join(err, vtu.Save(result, pvd))
		}
		return errors.Join(err, printResult(c.out, result, *asJSON))
	}
}

func printResult(out io.Writer, result swave.Result, asJSON bool) error {
	if result == nil {
		return nil
	}
	if asJSON {
		return bulk.WriteJSON(out, result)
	}
	_, err := fmt.Fprintln(out, result)
	return err
}

// progressBar draws on a terminal only.
func progressBar(log io.Writer) func(done float64) {
	if file, ok := log.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	const width, clearLine = 30, "\r\x1b[K"
	start := time.Now()
	return func(done float64) {
		if done == 1 {
			fmt.Fprint(log, clearLine)
			return
		}
		filled := int(done * width)
		fmt.Fprintf(log, "%s[%s%s] %s", clearLine, strings.Repeat("#", filled), strings.Repeat("-", width-filled), progress.Describe(done, time.Since(start)))
	}
}
