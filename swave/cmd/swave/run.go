package main

import (
	"context"
	"flag"
	"fmt"

	"github.com/stochwave/stochwave/swave"
)

func runCommand(ctx context.Context, c console, args []string) error {
	flags := flag.NewFlagSet("run FILE.toml [options]", flag.ContinueOnError)
	report := newReporter(c, flags)
	threads := flags.Int("threads", 0, "number of workers (default: all cores)")
	out := flags.String("out", "",
		"keep checkpoints and the result in this `folder`, and resume from it")
	shard := flags.String("shard", "",
		"run only share `I/N` of the samples, with I from 0; needs --out")
	path, err := report.parse(flags, args)
	if err != nil {
		return err
	}
	study, err := swave.ReadStudy(path)
	if err != nil {
		return err
	}
	study.Settings.Threads = *threads
	study.Settings.Context = ctx
	study.Settings.Progress = progressBar(c.log)
	study.Settings.Out = *out
	if *shard == "" {
		return report.write(study.Run())
	}
	var index, count int
	if _, err := fmt.Sscanf(*shard+"\n", "%d/%d\n", &index, &count); err != nil {
		return misuse("the shard is %q; write it as 0/4, 1/4 and so on", *shard)
	}
	if err := study.RunShard(index, count); err != nil {
		return err
	}
	fmt.Fprintf(c.log, "Shard %d/%d is done. Join all shards with swave merge.\n", index, count)
	return nil
}

func mergeCommand(_ context.Context, c console, args []string) error {
	flags := flag.NewFlagSet("merge DIR [options]", flag.ContinueOnError)
	report := newReporter(c, flags)
	folder, err := report.parse(flags, args)
	if err != nil {
		return err
	}
	return report.write(swave.Merge(folder))
}
