//go:build unix

package manual_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// goStandIn runs the real go, except for tests and generators, which .ci/run runs.
func goStandIn(args []string) error {
	const program = "./swave/cmd/swave"
	is := func(words ...string) bool {
		return len(args) >= len(words) && slices.Equal(args[:len(words)], words)
	}
	switch {
	case is("run", program):
		if err := exists(program); err != nil {
			return err
		}
		return swaveStandIn(args[2:])
	case is("install", program):
		// The build cache holds the packages of the checkout, and not those of its copy.
		return pass(realGo, os.Getenv(realCheckout), "install", "-buildvcs=false", program)
	case is("generate"):
		return pass(realGo, "", append([]string{"generate", "-n"}, args[1:]...)...)
	case is("test"):
		return checkGoTest(args[1:])
	}
	return pass(realGo, "", args...)
}

// parseMixed reads options wherever they stand, and returns the other arguments.
func parseMixed(flags *flag.FlagSet, args []string) (operands []string, err error) {
	for {
		if err := flags.Parse(args); err != nil || flags.NArg() == 0 {
			return operands, err
		}
		operands = append(operands, flags.Arg(0))
		args = flags.Args()[1:]
	}
}

// checkGoTest checks the options, and that the packages have the functions that are asked for.
func checkGoTest(args []string) error {
	flags := flag.NewFlagSet("go test", flag.ContinueOnError)
	flags.Bool("short", false, "")
	flags.Int("count", 1, "")
	flags.Duration("timeout", 0, "")
	flags.Duration("fuzztime", 0, "")
	flags.String("benchtime", "", "")
	flags.String("exec", "", "")
	patterns := map[string]*string{
		"Test":      flags.String("run", "", ""),
		"Benchmark": flags.String("bench", "^$", ""),
		"Fuzz":      flags.String("fuzz", "^$", ""),
	}
	packages, err := parseMixed(flags, args)
	if err != nil {
		return err
	}
	source, err := testsOf(packages)
	if err != nil {
		return err
	}
	for kind, pattern := range patterns {
		wanted, err := regexp.Compile(*pattern)
		if err != nil {
			return err
		}
		functions := captured(`(?m)^func (`+kind+`\w*)\(`, source)
		if *pattern != "^$" && !slices.ContainsFunc(functions, wanted.MatchString) {
			return fmt.Errorf("no %s function matches %q", kind, *pattern)
		}
	}
	return nil
}

// testsOf returns the source of the packages' tests.
func testsOf(packages []string) (string, error) {
	list := exec.Command(os.Getenv(realGo), append([]string{"list", "-find", "-f", "{{.Dir}}"},
		packages...)...)
	list.Stderr = os.Stderr
	folders, err := list.Output()
	var source strings.Builder
	for folder := range strings.Lines(string(folders)) {
		files, _ := filepath.Glob(filepath.Join(strings.TrimSpace(folder), "*_test.go"))
		for _, file := range files {
			data, readErr := os.ReadFile(file)
			err = errors.Join(err, readErr)
			source.Write(data)
		}
	}
	return source.String(), err
}
