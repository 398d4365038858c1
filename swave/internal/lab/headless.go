package lab

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"html/template"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/lab/notebook"
)

// Execute runs a notebook in a new kernel, with further environment settings, and leaves its file alone.
func (l *Lab) Execute(ctx context.Context, path string, settings ...string) (*notebook.Notebook, error) {
	if _, err := notebook.Read(path); err != nil {
		return nil, err
	}
	// Errors are allowed so that the notebook, which has the cause, comes back.
	cmd := l.command(ctx, l.python(), "-m", "nbconvert", "--to=notebook", "--stdout", "--execute", "--allow-errors", "--log-level=WARN",
		"--ExecutePreprocessor.kernel_name=gonb", "--ExecutePreprocessor.record_timing=False", "--ExecutePreprocessor.coalesce_streams=True", literal(path))
	cmd.Env = append(cmd.Env, settings...)
	data, err := output(cmd)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, cmp.Or(ctx.Err(), err))
	}
	executed, err := notebook.Parse(data)
	if err == nil {
		executed.DropEmptyOutputs()
		err = executed.Failure()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return executed, nil
}

// Check runs a notebook with the result cache off, and compares its outputs with the saved ones.
func (l *Lab) Check(ctx context.Context, path string) error {
	saved, err := notebook.Read(path)
	if err != nil {
		return err
	}
	fresh, err := l.Execute(ctx, path, "SWAVE_CACHE=off")
	if err != nil {
		return err
	}
	if err := notebook.Compare(saved, fresh); err != nil {
		return fmt.Errorf("%s: %w; if the change is meant, save it with swave lab --execute", path, err)
	}
	return nil
}

// literal keeps nbconvert from reading a path as a pattern.
var literal = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace

var (
	//go:embed page.html
	pageText  string
	localLink = regexp.MustCompile(`(<a href="[^":]*)\.ipynb(["#])`)
)

// Export writes a notebook with its saved outputs as one HTML file that needs no network.
func (l *Lab) Export(ctx context.Context, path, destination string) error {
	if _, err := notebook.Read(path); err != nil {
		return err
	}
	body, err := output(l.command(ctx, l.python(), "-m", "nbconvert", "--to=html", "--template=basic", "--no-prompt", "--embed-images", "--stdout", literal(path)))
	if err != nil {
		return err
	}
	// The set-up has told the user of a script that is missing.
	read := func(s script) template.JS {
		data, _ := os.ReadFile(l.kernelFile(s.file))
		return template.JS(data)
	}
	var page strings.Builder
	err = template.Must(template.New("page").Parse(pageText)).Execute(&page, map[string]any{
		"Title": strings.TrimSuffix(filepath.Base(path), ".ipynb"), "ECharts": read(echarts), "MathJax": read(mathJax),
		"Body": template.HTML(localLink.ReplaceAll(body, []byte("$1.html$2"))),
	})
	if err != nil {
		return err
	}
	return atomicfile.Write(destination, []byte(page.String()))
}
