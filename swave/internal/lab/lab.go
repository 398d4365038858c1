// Package lab sets up JupyterLab with GoNB in a checkout or any other folder, and runs it.
//
// [Find] chooses the root, and [Lab.SetUp] fills its folder .lab in steps that are skipped once
// done: Jupyter, Go's tools, the charts' scripts and the kernel. Outside a checkout it first
// unpacks the source that the program carries (standalone.go). Then [Lab.Serve] opens the
// notebooks, or [Lab.Execute], [Lab.Check] and [Lab.Export] handle them without a browser.
// Every program starts through command.go, which keeps it apart from the user's own Jupyter.
package lab

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/stochwave/stochwave/swave/internal/store/cache"
)

// Lab lives in the folder .lab. Nothing of the user's own Jupyter is read or changed.
type Lab struct {
	// Root is the folder that holds .lab and the notebooks.
	Root string
	// Log is told what is going on.
	Log io.Writer
	// standalone is set if Root is no checkout, so that the program's own source stands in.
	standalone bool
	// SetUp chooses these.
	runtimeFolder  string
	goTool, goRoot string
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
