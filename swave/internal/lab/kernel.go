package lab

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
)

// cellSettings make cells build offline and link quickly. The warm-up uses them too, or it would fill the cache with other builds.
var cellSettings = map[string]string{"GOFLAGS": "'-ldflags=-s -w' -buildvcs=false", "CGO_ENABLED": "0", "GOPROXY": "off"}

const index = "notebooks/start-here.ipynb"

func (l *Lab) configure(goTool string) error {
	type object = map[string]any
	env := object{"PATH": strings.Join([]string{l.path("bin"), filepath.Dir(goTool), "${PATH}"}, string(filepath.ListSeparator))}
	for name, value := range cellSettings {
		env[name] = value
	}
	for path, content := range map[string]object{
		l.kernelFile("kernel.json"): {
			"argv":         []string{l.path("bin", "gonb"), "--kernel", "{connection_file}", "-go_work=" + l.Root},
			"display_name": "Go (Stochwave)", "language": "go", "interrupt_mode": "message", "env": env,
		},
		// Nothing here may ask the network for news, updates or extensions.
		l.path("python", "etc", "jupyter", "jupyter_server_config.json"): {
			"KernelSpecManager":  object{"allowed_kernelspecs": []string{"gonb"}},
			"MultiKernelManager": object{"default_kernel_name": "gonb"},
			"ServerApp":          object{"jpserver_extensions": object{"jupyter_lsp": false}},
			"LabApp": object{
				"default_url": "/lab/tree/" + index, "news_url": nil, "extension_manager": "readonly",
				"check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
			},
		},
		l.path("python", "share", "jupyter", "lab", "settings", "overrides.json"): {
			"@jupyterlab/apputils-extension:notification": object{"fetchNews": "false", "checkForUpdates": false},
		},
	} {
		data, err := json.MarshalIndent(content, "", " ")
		if err == nil {
			err = atomicfile.Write(path, data)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// warm takes GoNB's steps for a cell, so that Go's caches hold all that those need offline: besides the
// compiled packages, "go get" reads the whole graph of modules. That takes a moment if the caches are still warm.
func (l *Lab) warm(ctx context.Context) error {
	notice := time.AfterFunc(3*time.Second, func() { l.say("Compiling Stochwave for the notebooks (about a minute) …") })
	defer notice.Stop()
	const module = "github.com/stochwave/stochwave"
	folder := l.path("cell")
	err := cmp.Or(os.RemoveAll(folder), atomicfile.Write(filepath.Join(folder, "main.go"), fmt.Appendf(nil, "package main\nimport _ %q\nfunc main() {}\n", module+"/swave/show")))
	if err != nil {
		return err
	}
	run := func(args []string, settings ...string) error {
		cmd := l.command(ctx, "go", args...)
		cmd.Dir, cmd.Env = folder, slices.Concat(cmd.Env, settings, []string{"GOFLAGS=" + cellSettings["GOFLAGS"], "CGO_ENABLED=" + cellSettings["CGO_ENABLED"]})
		_, err := output(cmd)
		return err
	}
	for _, args := range [][]string{
		{"mod", "init", "cell"}, {"work", "init", ".", l.Root}, {"mod", "edit", "-replace", module + "=" + l.Root}, {"get"}, {"build", "-o", os.DevNull},
	} {
		if run(args, "GOPROXY=off") != nil {
			if err := run(args); err != nil {
				return fmt.Errorf(checkNetwork, err)
			}
		}
	}
	return nil
}

var notebookLink = regexp.MustCompile(`\]\(([\w/-]+\.ipynb)\)`)

// Shipped returns the index notebook and those that it links to.
func (l *Lab) Shipped() ([]string, error) {
	paths := []string{filepath.Join(l.Root, index)}
	data, err := os.ReadFile(paths[0])
	if err != nil {
		return nil, fmt.Errorf("%w; restore it with git checkout %s", err, index)
	}
	seen := map[string]bool{}
	for _, link := range notebookLink.FindAllSubmatch(data, -1) {
		if path := filepath.Join(filepath.Dir(paths[0]), string(link[1])); !seen[path] && exists(path) {
			paths, seen[path] = append(paths, path), true
		}
	}
	return paths, nil
}

// trust lets the saved charts of the project's own notebooks come alive. Any other notebook is left for its reader to trust.
func (l *Lab) trust(ctx context.Context) error {
	paths, err := l.Shipped()
	if err == nil {
		var contents strings.Builder
		for _, path := range paths {
			data, _ := os.ReadFile(path) // Jupyter reports a file that cannot be read
			contents.Write(data)
		}
		err = l.once("trust", contents.String(), l.path("jupyter", "data"), "Marking the notebooks as trusted", func() error {
			return l.run(ctx, l.python(), append([]string{"-m", "nbformat.sign"}, paths...)...)
		})
	}
	if err != nil && ctx.Err() == nil {
		l.say("%v\nSaved figures stay static until their cells are run.", err)
	}
	return nil
}
