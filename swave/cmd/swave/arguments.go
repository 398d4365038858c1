package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
)

type usageError struct{ error }

// misuse returns the error of a command line that makes no sense.
func misuse(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// parse reads options wherever they stand, and returns the other arguments.
func parse(c console, flags *flag.FlagSet, args []string) (operands []string, err error) {
	flags.SetOutput(io.Discard)
	for {
		err := flags.Parse(args)
		if errors.Is(err, flag.ErrHelp) {
			fmt.Fprintf(c.out, "Usage: swave %s\n\n", flags.Name())
			flags.SetOutput(c.out)
			flags.PrintDefaults()
			return nil, err
		}
		if err != nil {
			return nil, misuse("%w; add --help to see the options", err)
		}
		if flags.NArg() == 0 {
			return operands, nil
		}
		operands = append(operands, flags.Arg(0))
		args = flags.Args()[1:]
	}
}

// parseOne is parse for a command that takes one file or folder.
func parseOne(c console, flags *flag.FlagSet, args []string) (string, error) {
	operands, err := parse(c, flags, args)
	if err != nil {
		return "", err
	}
	if len(operands) != 1 {
		return "", misuse("found %d names where one is needed; write swave %s",
			len(operands), flags.Name())
	}
	return operands[0], nil
}
