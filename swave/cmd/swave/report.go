package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/draw/tablefile"
	"github.com/stochwave/stochwave/swave/internal/draw/tidy"
	"github.com/stochwave/stochwave/swave/internal/draw/vtu"
	"github.com/stochwave/stochwave/swave/internal/files/bulk"
)

// reporter holds the options for a result's output.
type reporter struct {
	console
	asJSON, asCSV bool
	pvd           string
}

func newReporter(c console, flags *flag.FlagSet) *reporter {
	r := &reporter{console: c}
	flags.BoolVar(&r.asJSON, "json", false, "print the result as one JSON object")
	flags.BoolVar(&r.asCSV, "csv", false, "print the result as tidy CSV, one observation a row")
	const vtuUsage = "also write the fields for ParaView, listed in this `FILE.pvd`"
	flags.Func("vtu", vtuUsage, func(name string) error {
		r.pvd = name
		if !strings.HasSuffix(name, ".pvd") {
			return errors.New("end the name in .pvd")
		}
		return nil
	})
	return r
}

// parse is parseOne, and refuses two formats before any work is done.
func (r *reporter) parse(flags *flag.FlagSet, args []string) (string, error) {
	operand, err := parseOne(r.console, flags, args)
	if err == nil && r.asJSON && r.asCSV {
		return "", misuse("--json and --csv both print to standard output; choose one")
	}
	return operand, err
}

// write puts out what result there is, and adds any failure at that to the run's error.
func (r *reporter) write(result swave.Result, err error) error {
	if result == nil {
		return err
	}
	if r.pvd != "" {
		path, notice := partial.Spare(r.pvd, result.About().Incomplete)
		failure := vtu.Save(result, path)
		if failure == nil && notice != "" {
			fmt.Fprintln(r.log, notice)
		}
		err = errors.Join(err, failure)
	}
	return errors.Join(err, r.print(result))
}

func (r *reporter) print(result swave.Result) error {
	switch {
	case r.asJSON:
		return bulk.WriteJSON(r.out, result)
	case r.asCSV:
		return r.printCSV(result)
	}
	_, err := fmt.Fprintln(r.out, result)
	return err
}

// printCSV sends the notes to the log, because CSV has no room for them.
func (r *reporter) printCSV(result swave.Result) error {
	for _, note := range result.About().Notes {
		fmt.Fprintln(r.log, "Note:", note.Text)
	}
	data, err := tablefile.Encode(tidy.Table(result), "csv")
	if err != nil {
		return err
	}
	_, err = r.out.Write(data)
	return err
}

// progressBar draws on a terminal only.
func progressBar(log io.Writer) func(done float64) {
	if file, ok := log.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	const (
		width     = 30
		clearLine = "\r\x1b[K"
	)
	start := time.Now()
	return func(done float64) {
		if done == 1 {
			fmt.Fprint(log, clearLine)
			return
		}
		filled := int(done * width)
		bar := strings.Repeat("#", filled) + strings.Repeat("-", width-filled)
		fmt.Fprintf(log, "%s[%s] %s", clearLine, bar, progress.Describe(done, time.Since(start)))
	}
}
