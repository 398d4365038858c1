// Package lab sets up JupyterLab with GoNB inside a checkout, and runs it.
package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"github.com/stochwave/stochwave/swave/internal/store/cache"
)

// Lab is the folder .lab of a checkout. Nothing of the user's own Jupyter is read or changed.
type Lab struct {
	// Root is the checkout.
	Root string
	// Log is told what is going on.
	Log io.Writer
}

// Find looks for the checkout at or above a folder.
func Find(folder string, log io.Writer) (*Lab, error) {
	if runtime.GOOS == "windows" {
		return nil, errors.New("GoNB does not run on Windows itself; " +
			"use WSL or the container image")
	}
	root, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	for !exists(filepath.Join(root, "swave", "internal", "lab")) {
		parent := filepath.Dir(root)
		if parent == root {
			return nil, errors.New("the lab lives in a checkout of Stochwave, " +
				"and this folder is in none; change to the checkout first")
		}
		root = parent
	}
	if strings.ContainsAny(root, ",:$") {
		return nil, fmt.Errorf("GoNB cannot work in %s, "+
			"because the path has a comma, a colon or a dollar sign; move the checkout", root)
	}
	return &Lab{root, log}, nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (l *Lab) path(parts ...string) string {
	return filepath.Join(append([]string{l.Root, ".lab"}, parts...)...)
}

func (l *Lab) python() string { return l.path("python", "bin", "python") }

// kernelFile lies where Jupyter finds it without any setting, and serves it to browsers.
func (l *Lab) kernelFile(name string) string {
	return l.path("python", "share", "jupyter", "kernels", "gonb", name)
}

func (l *Lab) cacheFolder() string { return cmp.Or(os.Getenv("SWAVE_CACHE"), l.path("results")) }

// ClearCache removes the results that notebooks have computed.
func (l *Lab) ClearCache() error { return (&cache.Cache{Folder: l.cacheFolder()}).Clear() }

func (l *Lab) say(format string, args ...any) { fmt.Fprintf(l.Log, format+"\n", args...) }

// Serve runs JupyterLab on loopback, behind a token, until ctx ends. A taken port gives way to the
// next free one.
func (l *Lab) Serve(ctx context.Context, port int, openBrowser bool) error {
	ctx, release := signal.NotifyContext(ctx, syscall.SIGHUP)
	defer release()
	l.say("Starting JupyterLab. Open the address below if no browser does; stop with Ctrl-C.")
	cmd := l.command(ctx, l.python(), "-m", "jupyterlab",
		"--ip=127.0.0.1",
		"--port="+strconv.Itoa(port),
		"--allow-root",
		"--ServerApp.root_dir="+l.Root,
		"--LabApp.open_browser="+strconv.FormatBool(openBrowser),
		"--log-level=WARN",
	)
	cmd.Stdout = l.Log
	cmd.Stderr = l.Log
	if err := cmd.Run(); ctx.Err() == nil && err != nil {
		return fmt.Errorf("JupyterLab stopped: %w; "+
			"if its messages name no cause, delete the folder .lab and start again", err)
	}
	return nil
}
