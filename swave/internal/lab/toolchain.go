package lab

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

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
