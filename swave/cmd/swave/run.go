package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/progress"
	"github.com/stochwave/stochwave/swave/internal/vtu"
)

func runCommand(ctx context.Context, c console, args []string) error {
	flags := flag.NewFlagSet("run FILE.toml [options]", flag.ContinueOnError)
	asJSON := flags.Bool("json", false, "print the result as one JSON object")
	threads := flags.Int("threads", 0, "number of workers (default: all cores)")
	pvd := flags.String("vtu", "", "also write the fields for ParaView, listed in this `FILE.pvd`")
	path, err := parseOne(c, flags, args)
	if err != nil {
		return err
	}
	study, err := swave.ReadStudy(path)
	if err != nil {
		return err
	}
	study.Settings.Threads, study.Settings.Context, study.Settings.Progress = *threads, ctx, progressBar(c.log)
	result, err := study.Run()
	if *pvd != "" && result != nil {
		err = errors.Join(err, vtu.Save(result, *pvd))
	}
	return errors.Join(err, printResult(c.out, result, *asJSON))
}

func printResult(out io.Writer, result swave.Result, asJSON bool) error {
	if result == nil {
		return nil
	}
	if asJSON {
		return json.NewEncoder(out).Encode(result)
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
