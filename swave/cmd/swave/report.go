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
	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/draw/vtu"
	"github.com/stochwave/stochwave/swave/internal/files/bulk"
)

// reporter adds the options for a result's output, and returns the function that obeys them.
func reporter(c console, flags *flag.FlagSet) func(swave.Result, error) error {
	asJSON := flags.Bool("json", false, "print the result as one JSON object")
	const vtuUsage = "also write the fields for ParaView, listed in this `FILE.pvd`"
	var pvd string
	flags.Func("vtu", vtuUsage, func(name string) error {
		pvd = name
		if !strings.HasSuffix(name, ".pvd") {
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
