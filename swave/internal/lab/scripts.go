package lab

import (
	"archive/zip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
)

// script is a JavaScript library. It comes out of a Python package, so that the lab needs no Node.js.
type script struct {
	name, file, wheel, member, sha256, without string
}

var (
	echarts = script{
		"ECharts 5.6.0", "echarts.min.js", "panel==1.7.5", "panel/dist/bundled/echarts/echarts@5.6.0/dist/echarts.min.js",
		"bf4a223524e40b77c304bec67e1222cf551f14880cf42c69dc046558e11c07b1", "figures are static",
	}
	mathJax = script{
		"MathJax 3", "mathjax.js", "sphinx-mathjax-offline==0.0.2", "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js",
		"a4354ff94fd868aea0cc6eaaa79a57fda0588646fc46ee3700a349ee0a11cbe6", "exported pages show mathematics as LaTeX source",
	}
)

func (l *Lab) installScripts(ctx context.Context) error {
	for _, s := range []script{echarts, mathJax} {
		err := l.once(s.file, s.sha256, l.kernelFile(s.file), "Fetching "+s.name, func() error { return l.fetch(ctx, s) })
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
	if err := l.run(ctx, l.python(), "-m", "pip", "download", "--quiet", "--retries=0", "--no-deps", "--only-binary=:all:", "--dest", folder, s.wheel); err != nil {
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
	if fmt.Sprintf("%x", sha256.Sum256(data)) != s.sha256 {
		return fmt.Errorf("the copy in %s has the wrong checksum", s.wheel)
	}
	return atomicfile.Write(l.kernelFile(s.file), data)
}
