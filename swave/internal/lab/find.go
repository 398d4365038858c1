package lab

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"strings"
)

// Find returns the lab of the checkout at or above a folder. Outside a checkout the folder gets a
// lab of its own, unless it lies among the notebooks of such a lab.
func Find(folder string, log io.Writer) (*Lab, error) {
	if runtime.GOOS == "windows" {
		return nil, errors.New("GoNB does not run on Windows itself; " +
			"use WSL or the container image")
	}
	folder, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	root, inCheckout := climb(folder, isCheckout)
	if !inCheckout {
		root = folder
		if inner, found := climb(folder, holdsNotebooksOfLab); found {
			root = filepath.Dir(inner)
		}
	}
	if strings.ContainsAny(root, ",:$") {
		return nil, fmt.Errorf("GoNB cannot work in %s, because the path has a comma, "+
			"a colon or a dollar sign; move or rename the folder", root)
	}
	return &Lab{Root: root, Log: log, standalone: !inCheckout}, nil
}

// climb returns the nearest folder, at or above this one, that fits.
func climb(folder string, fits func(string) bool) (string, bool) {
	for !fits(folder) {
		parent := filepath.Dir(folder)
		if parent == folder {
			return "", false
		}
		folder = parent
	}
	return folder, true
}

func isCheckout(folder string) bool {
	return exists(filepath.Join(folder, "swave", "internal", "lab"))
}

func holdsNotebooksOfLab(folder string) bool {
	name := filepath.Base(folder)
	parent := Lab{Root: filepath.Dir(folder), standalone: true}
	return (name == workFolder || name == notebookFolder) && exists(parent.source())
}
