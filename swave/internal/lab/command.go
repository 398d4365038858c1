package lab

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// command runs in the root, with Jupyter's folders inside the lab.
func (l *Lab) command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = l.Root
	cmd.WaitDelay = 15 * time.Second
	signalOnce(cmd)
	cmd.Env = append(slices.DeleteFunc(os.Environ(), leadsOutOfLab),
		"JUPYTER_CONFIG_DIR="+l.path("jupyter", "config"),
		"JUPYTER_DATA_DIR="+l.path("jupyter", "data"),
		runtimeVariable+"="+l.runtimeFolder,
		"IPYTHONDIR="+l.path("jupyter", "ipython"),
		"PIP_DISABLE_PIP_VERSION_CHECK=1",
		"PIP_NO_INPUT=1",
		"SWAVE_CACHE="+l.cacheFolder(),
	)
	return cmd
}

// install builds programs of a module into the lab, whatever workspace lies round it.
func (l *Lab) install(ctx context.Context, module, pattern string) error {
	cmd := l.goCommand(ctx, "install", "-C", module, "-buildvcs=false", "-ldflags=-s -w", pattern)
	cmd.Env = append(cmd.Env, "GOBIN="+l.path("bin"), "CGO_ENABLED=0", "GOWORK=off")
	if _, err := output(cmd); err != nil {
		return fmt.Errorf(checkNetwork, err)
	}
	return nil
}

// leadsOutOfLab reports whether a setting would bring in the user's Jupyter, Python or workspace.
func leadsOutOfLab(setting string) bool {
	variable, _, _ := strings.Cut(setting, "=")
	switch variable {
	case tokenVariable, insecureVariable:
		return false
	case "PYTHONHOME", "PYTHONPATH", "PIP_USER", "GOWORK":
		return true
	}
	return strings.HasPrefix(variable, "JUPYTER")
}

// output runs a command, and quotes the end of its messages if it fails.
func output(cmd *exec.Cmd) ([]byte, error) {
	var messages bytes.Buffer
	cmd.Stderr = &messages
	data, err := cmd.Output()
	if err != nil {
		lines := strings.Split(strings.TrimSpace(messages.String()), "\n")
		ending := strings.Join(lines[max(0, len(lines)-20):], "\n")
		return nil, fmt.Errorf("%s: %w\n%s", filepath.Base(cmd.Path), err, ending)
	}
	return data, nil
}

func (l *Lab) run(ctx context.Context, name string, args ...string) error {
	_, err := output(l.command(ctx, name, args...))
	return err
}

// chooseToolchain finds the Go that builds our module. An older go on the PATH switches to it only
// inside the module, and a cell is a new module outside it.
func (l *Lab) chooseToolchain(ctx context.Context) error {
	cmd := l.command(ctx, "go", "list", "-m", "-f", "{{context.GOROOT}}")
	cmd.Dir = l.source()
	cmd.Env = append(cmd.Env, "GOWORK=off")
	root, err := output(cmd)
	if err != nil {
		return fmt.Errorf("%w\nIf this Go is too old and cannot fetch a newer one, "+
			"install the latest from https://go.dev/dl/", err)
	}
	l.goRoot = strings.TrimSpace(string(root))
	l.goTool = filepath.Join(l.goRoot, "bin", "go")
	// Some distributions move the program out of its root.
	if !exists(l.goTool) {
		l.goTool = cmd.Path
	}
	return nil
}

// goCommand runs the chosen Go, whichever one the user's settings name.
func (l *Lab) goCommand(ctx context.Context, args ...string) *exec.Cmd {
	cmd := l.command(ctx, l.goTool, args...)
	cmd.Env = append(cmd.Env, "GOROOT="+l.goRoot, "GOTOOLCHAIN=local")
	return cmd
}
