package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/stochwave/stochwave/swave/internal/lab"
	"github.com/stochwave/stochwave/swave/internal/lab/notebook"
)

// headless is what to do with notebooks in place of opening them.
type headless struct {
	execute, check bool
	export         string
}

func labCommand(ctx context.Context, c console, args []string) error {
	flags := flag.NewFlagSet("lab [options] [NOTEBOOK.ipynb …]", flag.ContinueOnError)
	port := flags.Int("port", 8888, "port on 127.0.0.1; if it is taken, the next free one")
	noBrowser := flags.Bool("no-browser", false, "print the address, and open no browser")
	setUpOnly := flags.Bool("setup", false, "set up, and do not start")
	clearCache := flags.Bool("clear-cache", false, "remove the cached results, and do nothing else")
	var job headless
	flags.BoolVar(&job.execute, "execute", false,
		"run the notebooks named, or all, and save their outputs")
	flags.BoolVar(&job.check, "check", false,
		"run them with the cache off, and fail if the saved outputs differ")
	flags.StringVar(&job.export, "export", "",
		"write them to this `folder` as HTML that works offline")
	paths, err := parse(c, flags, args)
	switch {
	case err != nil:
		return err
	case len(paths) > 0 && job == headless{}:
		return misuse("say what to do with the notebooks named: --execute, --check or --export DIR")
	case job.execute && job.check:
		return misuse("--execute saves new outputs and --check keeps the old ones; choose one")
	case *port < 0 || *port > 65535:
		return misuse("the port is %d; give one up to 65535", *port)
	}
	l, err := lab.Find(".", c.log)
	if err != nil {
		return err
	}
	if *clearCache {
		return l.ClearCache()
	}
	if err := l.SetUp(ctx); err != nil || *setUpOnly {
		return err
	}
	if job == (headless{}) {
		return l.Serve(ctx, *port, !*noBrowser)
	}
	if len(paths) == 0 {
		paths, err = l.Shipped()
		if err != nil {
			return err
		}
	}
	return job.handleAll(ctx, l, paths)
}

// handleAll goes on after a notebook fails, so that one run reports all faults.
func (h headless) handleAll(ctx context.Context, l *lab.Lab, paths []string) error {
	var faults []error
	for _, path := range paths {
		start := time.Now()
		err := h.handle(ctx, l, path)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			faults = append(faults, err)
		default:
			seconds := time.Since(start).Seconds()
			fmt.Fprintf(l.Log, "%s: done in %.1f s\n", filepath.Base(path), seconds)
		}
	}
	return errors.Join(faults...)
}

func (h headless) handle(ctx context.Context, l *lab.Lab, path string) error {
	path, err := filepath.Abs(path)
	switch {
	case err != nil:
	case h.check:
		err = l.Check(ctx, path)
	case h.execute:
		var executed *notebook.Notebook
		executed, err = l.Execute(ctx, path)
		if err == nil {
			err = executed.Write(path)
		}
	}
	if err != nil || h.export == "" {
		return err
	}
	// Pages keep their places among the notebooks, so that links between them hold.
	notebooks := filepath.Join(l.Root, "notebooks") + string(os.PathSeparator)
	name, inside := strings.CutPrefix(path, notebooks)
	if !inside {
		name = filepath.Base(path)
	}
	return l.Export(ctx, path, filepath.Join(h.export, strings.TrimSuffix(name, ".ipynb")+".html"))
}
