package lab

import (
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/lab/notebook"
)

// Execute runs a notebook in a new kernel, with further environment settings, and leaves its file
// alone.
func (l *Lab) Execute(
	ctx context.Context, path string, settings ...string,
) (*notebook.Notebook, error) {
	executed, err := l.executeAll(ctx, path, settings...)
	if err != nil {
		return nil, err
	}
	if err := executed.Failure(); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return executed, nil
}

// executeAll goes on after a cell fails, so that the notebook, which has the cause, comes back.
func (l *Lab) executeAll(
	ctx context.Context, path string, settings ...string,
) (*notebook.Notebook, error) {
	if _, err := notebook.Read(path); err != nil {
		return nil, err
	}
	cmd := l.nbconvert(ctx, path,
		"--to=notebook", "--execute", "--allow-errors", "--log-level=WARN",
		"--ExecutePreprocessor.kernel_name=gonb",
		"--ExecutePreprocessor.record_timing=False",
		"--ExecutePreprocessor.coalesce_streams=True",
	)
	cmd.Env = slices.Concat(cmd.Env, []string{"SWAVE_HEADLESS=1"}, settings)
	data, err := output(cmd)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, cmp.Or(ctx.Err(), err))
	}
	executed, err := notebook.Parse(path, data)
	if err == nil {
		executed.DropEmptyOutputs()
	}
	return executed, err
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
		const remedy = "if the change is meant, save it with swave lab --execute"
		return fmt.Errorf("%s: %w; %s", path, err, remedy)
	}
	return nil
}

// nbconvert returns the command that converts a notebook to standard output.
func (l *Lab) nbconvert(ctx context.Context, path string, options ...string) *exec.Cmd {
	// Without this, nbconvert reads the path as a pattern.
	literal := strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace(path)
	args := slices.Concat([]string{"-m", "nbconvert", "--stdout"}, options, []string{literal})
	return l.command(ctx, l.python(), args...)
}
