package lab

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
	"github.com/stochwave/stochwave/swave/internal/lab/notebook"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var setUpOnce = sync.OnceValues(func() (*Lab, error) {
	l, err := Find(".", io.Discard)
	if err != nil {
		return nil, err
	}
	return l, l.SetUp(context.Background())
})

// ready returns the checkout's lab, as a copy whose fields the test may change.
func ready(t testing.TB) *Lab {
	t.Helper()
	testenv.Program(t, "python3")
	shared, err := setUpOnce()
	check(t, err)
	return new(*shared)
}

func TestNotebooksAreListedSmallAndUpToDate(t *testing.T) {
	l := ready(t)
	shipped, err := l.Shipped()
	check(t, err)
	for _, pattern := range []string{"example-*", "proofs/*", "beyond/*"} {
		paths, _ := filepath.Glob(filepath.Join(l.Root, "notebooks", pattern+".ipynb"))
		unlinked := func(path string) bool { return !slices.Contains(shipped, path) }
		if len(paths) == 0 || slices.ContainsFunc(paths, unlinked) {
			t.Errorf("the index does not link all of %s", pattern)
		}
	}
	for _, path := range shipped {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(path)
			check(t, err)
			if len(data) > 1_500_000 || !strings.Contains(string(data), `"image/png"`) {
				t.Errorf("the file has %d bytes, or no static picture", len(data))
			}
			check(t, l.Check(t.Context(), path))
		})
	}
}

func TestChangedNumberAndFailingCellAreReported(t *testing.T) {
	t.Parallel()
	l := ready(t)
	const oneCell = `{"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [{
		"cell_type": "code", "metadata": {}, "execution_count": 1, "source": %q,
		"outputs": [{"output_type": "stream", "name": "stdout", "text": "1.75\n"}]
	}]}`
	for source, want := range map[string]string{
		`fmt.Println(1.25)`:    "1.75",
		`fmt.Println(unknown)`: "undefined: unknown",
	} {
		n, err := notebook.Parse("sample.ipynb", fmt.Appendf(nil, oneCell, "%%\n"+source))
		check(t, err)
		path := filepath.Join(t.TempDir(), "it's [1].ipynb")
		check(t, n.Write(path))
		if err := l.Check(t.Context(), path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestMissingPrerequisitesAreNamed(t *testing.T) {
	l := &Lab{Root: t.TempDir(), Log: io.Discard}
	t.Setenv("PATH", l.Root)
	for _, want := range []string{"go.dev", "Python 3.11"} {
		if err := l.SetUp(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		check(t, os.WriteFile(filepath.Join(l.Root, "go"), nil, 0o755))
	}
}
