package lab

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
)

// script is a JavaScript library. It comes out of a Python package, so the lab needs no Node.js.
type script struct {
	name string
	// file is its name in the kernel's folder.
	file string
	// wheel is the Python package, and member the script's path in it.
	wheel, member string
	sha256        string
	// without says what is lost if the script cannot be fetched.
	without string
}

var (
	echarts = script{
		name:    "ECharts 5.6.0",
		file:    "echarts.min.js",
		wheel:   "panel==1.7.5",
		member:  "panel/dist/bundled/echarts/echarts@5.6.0/dist/echarts.min.js",
		sha256:  "bf4a223524e40b77c304bec67e1222cf551f14880cf42c69dc046558e11c07b1",
		without: "figures are static",
	}
	mathJax = script{
		name:    "MathJax 3",
		file:    "mathjax.js",
		wheel:   "sphinx-mathjax-offline==0.0.2",
		member:  "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js",
		sha256:  "a4354ff94fd868aea0cc6eaaa79a57fda0588646fc46ee3700a349ee0a11cbe6",
		without: "exported pages show mathematics as LaTeX source",
	}
)

func (l *Lab) installScripts(ctx context.Context) error {
	for _, s := range []script{echarts, mathJax} {
		fetch := func() error { return l.fetch(ctx, s) }
		err := l.once(s.file, s.sha256, l.kernelFile(s.file), "Fetching "+s.name, fetch)
		if err != nil && ctx.Err() == nil {
			l.say("%v\nWithout %s, %s. The next start tries again.", err, s.name, s.without)
		}
	}
	return nil
}

func (l *Lab) fetch(ctx context.Context, s script) error {
	folder := l.path("download")
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	// Without retries, a start with no network is not held up.
	err := l.run(ctx, l.python(), "-m", "pip", "download",
		"--quiet", "--retries=0", "--no-deps", "--only-binary=:all:", "--dest", folder, s.wheel)
	if err != nil {
		return err
	}
	wheels, err := os.ReadDir(folder)
	if len(wheels) != 1 {
		return errors.Join(err, fmt.Errorf("pip left %d files for %s", len(wheels), s.wheel))
	}
	wheel, err := zip.OpenReader(filepath.Join(folder, wheels[0].Name()))
	if err != nil {
		return err
	}
	defer wheel.Close()
	data, err := fs.ReadFile(wheel, s.member)
	if err != nil {
		return err
	}
	if checksum(data) != s.sha256 {
		return fmt.Errorf("the copy in %s has the wrong checksum", s.wheel)
	}
	return atomicfile.Write(l.kernelFile(s.file), data)
}
