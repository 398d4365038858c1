package lab

import (
	"context"
	_ "embed"
	"html/template"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/lab/notebook"
)

var (
	//go:embed page.html
	pageText string
	//go:embed cells.html.j2
	cellsText []byte
	localLink = regexp.MustCompile(`(<a href="[^":]*)\.ipynb(["#])`)
)

// Export writes a notebook with its saved outputs as one HTML file that needs no network.
// Cells with the tag "answer" are folded.
func (l *Lab) Export(ctx context.Context, path, destination string) error {
	if _, err := notebook.Read(path); err != nil {
		return err
	}
	// nbconvert takes a template only from a file.
	cells := l.path("cells.html.j2")
	if err := atomicfile.Write(cells, cellsText); err != nil {
		return err
	}
	body, err := output(l.nbconvert(ctx, path,
		"--to=html", "--template=basic", "--template-file="+cells, "--no-prompt", "--embed-images"))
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
		"Title":   strings.TrimSuffix(filepath.Base(path), ".ipynb"),
		"ECharts": read(echarts),
		"MathJax": read(mathJax),
		"Body":    template.HTML(localLink.ReplaceAll(body, []byte("$1.html$2"))),
	})
	if err != nil {
		return err
	}
	return atomicfile.Write(destination, []byte(page.String()))
}
