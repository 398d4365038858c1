package lab

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
)

// cellSettings make cells build offline and link quickly. The warm-up uses them too, or it would
// fill the cache with other builds.
var cellSettings = map[string]string{
	"GOFLAGS":     "'-ldflags=-s -w' -buildvcs=false",
	"CGO_ENABLED": "0",
	"GOPROXY":     "off",
}

// object is a JSON object.
type object = map[string]any

// configure tells Jupyter of the kernel. Nothing in it may ask the network for news, updates or
// extensions.
func (l *Lab) configure(context.Context) error {
	server := object{
		"KernelSpecManager":  object{"allowed_kernelspecs": []string{"gonb"}},
		"MultiKernelManager": object{"default_kernel_name": "gonb"},
		"ServerApp":          object{"jpserver_extensions": object{"jupyter_lsp": false}},
		"LabApp": object{
			"default_url":             l.startPage(),
			"news_url":                nil,
			"extension_manager":       "readonly",
			"check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
		},
	}
	overrides := object{
		"@jupyterlab/apputils-extension:notification": object{
			"fetchNews":       "false",
			"checkForUpdates": false,
		},
	}
	settingsFolder := l.path("python", "share", "jupyter", "lab", "settings")
	return cmp.Or(
		writeJSON(l.kernelFile("kernel.json"), l.kernelSpec()),
		writeJSON(l.path("python", "etc", "jupyter", "jupyter_server_config.json"), server),
		writeJSON(filepath.Join(settingsFolder, "overrides.json"), overrides),
	)
}

func (l *Lab) kernelSpec() object {
	folders := []string{l.path("check"), l.path("bin"), filepath.Dir(l.goTool), "${PATH}"}
	env := maps.Clone(cellSettings)
	env["PATH"] = strings.Join(folders, string(filepath.ListSeparator))
	env["GOROOT"] = l.goRoot
	env["GOTOOLCHAIN"] = "local"
	env["SWAVE_GO"] = l.goTool
	env["SWAVE_GOIMPORTS"] = l.path("bin", "goimports")
	env["SWAVE_GOPLS"] = l.path("bin", "gopls")
	argv := []string{
		l.path("bin", "swave-kernel"), "{connection_file}",
		l.path("bin", "gonb"), "-raw_error", "-go_work=" + l.source(),
	}
	return object{
		"argv":           argv,
		"display_name":   "Go (Stochwave)",
		"language":       "go",
		"interrupt_mode": "message",
		"env":            env,
	}
}

// installKernel builds the program that runs GoNB, and lets it stand in for Go's tools on GoNB's
// PATH.
func (l *Lab) installKernel(ctx context.Context) error {
	if err := l.install(ctx, l.source(), "./swave/internal/lab/swave-kernel"); err != nil {
		return err
	}
	if err := os.MkdirAll(l.path("check"), 0o777); err != nil {
		return err
	}
	for _, name := range []string{"go", "goimports", "gopls"} {
		err := os.Symlink(filepath.Join("..", "bin", "swave-kernel"), l.path("check", name))
		if err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return nil
}

func writeJSON(path string, content any) error {
	data, err := json.MarshalIndent(content, "", " ")
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}

// warm takes GoNB's steps for a cell, so that Go's caches hold all that those need offline:
// besides the compiled packages, "go get" reads the whole graph of modules. That takes a moment if
// the caches are still warm.
func (l *Lab) warm(ctx context.Context) error {
	notice := time.AfterFunc(3*time.Second, func() {
		l.say("Compiling Stochwave for the notebooks (about a minute) …")
	})
	defer notice.Stop()
	const module = "github.com/stochwave/stochwave"
	folder := l.path("cell")
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	cell := fmt.Appendf(nil, "package main\nimport _ %q\nfunc main() {}\n", module+"/swave/show")
	if err := atomicfile.Write(filepath.Join(folder, "main.go"), cell); err != nil {
		return err
	}
	runGo := func(args []string, settings ...string) error {
		cmd := l.goCommand(ctx, args...)
		cmd.Dir = folder
		cmd.Env = append(cmd.Env, settings...)
		cmd.Env = append(cmd.Env, "GOWORK="+filepath.Join(folder, "go.work"))
		for _, name := range []string{"GOFLAGS", "CGO_ENABLED"} {
			cmd.Env = append(cmd.Env, name+"="+cellSettings[name])
		}
		_, err := output(cmd)
		return err
	}
	for _, args := range [][]string{
		{"mod", "init", "cell"},
		{"work", "init", ".", l.source()},
		{"mod", "edit", "-replace", module + "=" + l.source()},
		{"get"},
		{"build", "-o", os.DevNull},
	} {
		// The network is asked only if a step fails without it.
		if runGo(args, "GOPROXY=off") == nil {
			continue
		}
		if err := runGo(args); err != nil {
			return fmt.Errorf(checkNetwork, err)
		}
	}
	return nil
}
