package lab

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/stochwave/stochwave"
)

// indexNotebook links to all others of the project.
const indexNotebook = "notebooks/start-here.ipynb"

var notebookLink = regexp.MustCompile(`\]\(([\w/-]+\.ipynb)\)`)

// Shipped returns the index notebook and those that it links to.
func (l *Lab) Shipped() ([]string, error) {
	index := filepath.Join(l.Root, indexNotebook)
	data, err := os.ReadFile(index)
	if err != nil {
		return nil, fmt.Errorf("%w; restore it with git checkout %s", err, indexNotebook)
	}
	var linked []string
	for _, link := range notebookLink.FindAllSubmatch(data, -1) {
		path := filepath.Join(filepath.Dir(index), string(link[1]))
		if !slices.Contains(linked, path) && exists(path) {
			linked = append(linked, path)
		}
	}
	return append([]string{index}, linked...), nil
}

// trust lets the saved charts of the project's own notebooks come alive. Any other notebook is
// left for its reader to trust. The lab works without this step, so a fault is only told.
func (l *Lab) trust(ctx context.Context) error {
	if err := l.signShipped(ctx); err != nil && ctx.Err() == nil {
		l.say("%v\nSaved figures stay static until their cells are run.", err)
	}
	return nil
}

func (l *Lab) signShipped(ctx context.Context) error {
	paths, err := l.Shipped()
	if err != nil {
		return err
	}
	if l.standalone {
		if paths, err = l.unchanged(paths); len(paths) == 0 {
			return err
		}
	}
	var contents strings.Builder
	for _, path := range paths {
		data, _ := os.ReadFile(path) // Jupyter reports a file that cannot be read
		contents.Write(data)
	}
	const doing = "Marking the notebooks as trusted"
	return l.once("trust", contents.String(), l.path("jupyter", "data"), doing, func() error {
		return l.run(ctx, l.python(), append([]string{"-m", "nbformat.sign"}, paths...)...)
	})
}

// unchanged keeps the notebooks that are the program's own. Outside a checkout, a file under one of
// their names may come from anywhere.
func (l *Lab) unchanged(paths []string) ([]string, error) {
	copies, err := copiesOf(stochwave.Source())
	return slices.DeleteFunc(paths, func(path string) bool {
		name, _ := filepath.Rel(l.Root, path)
		data, err := os.ReadFile(path)
		return err != nil || !bytes.Equal(data, copies[name])
	}), err
}
