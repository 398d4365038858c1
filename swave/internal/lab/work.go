package lab

import (
	"context"
	"os"
	"path/filepath"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
)

// The user's own folder, the notebook that it starts with, and the one of which that is a copy.
const (
	workFolder       = "work"
	firstNotebook    = "work/my-study.ipynb"
	templateNotebook = "notebooks/template.ipynb"
)

// prepareWork gives an absent or empty work folder a copy of the template. It changes no other.
func (l *Lab) prepareWork(context.Context) error {
	if entries, _ := os.ReadDir(filepath.Join(l.Root, workFolder)); len(entries) > 0 {
		return nil
	}
	data, err := os.ReadFile(filepath.Join(l.Root, templateNotebook))
	if err == nil {
		err = atomicfile.Write(filepath.Join(l.Root, firstNotebook), data)
	}
	if err != nil {
		l.say("%v\nThe lab starts without a first notebook of your own.", err)
	}
	return nil
}

// startPage is what the lab opens. JupyterLab puts new notebooks beside it.
func (l *Lab) startPage() string {
	for _, path := range []string{firstNotebook, workFolder} {
		if exists(filepath.Join(l.Root, path)) {
			return "/lab/tree/" + path
		}
	}
	return "/lab/tree/" + indexNotebook
}
