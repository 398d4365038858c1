package lab

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"
)

const tokenVariable = "JUPYTER_TOKEN"

// Serve runs JupyterLab on loopback, behind a token, until ctx ends. A taken port gives way to the
// next free one. SetUp must have run.
func (l *Lab) Serve(ctx context.Context, port int, openBrowser bool) error {
	ctx, release := signal.NotifyContext(ctx, syscall.SIGHUP)
	defer release()
	l.say("Starting JupyterLab. Open the address below if no browser does; stop with Ctrl-C.")
	cmd := l.command(ctx, l.python(), "-m", "jupyterlab",
		"--ip=127.0.0.1",
		"--port="+strconv.Itoa(port),
		"--allow-root",
		"--ServerApp.root_dir="+l.Root,
		"--LabApp.open_browser="+strconv.FormatBool(openBrowser),
		"--log-level=WARN",
		// Terminals would otherwise get a login shell, which may reset the PATH.
		"--ServerApp.terminado_settings=shell_command="+cmp.Or(os.Getenv("SHELL"), "sh"),
	)
	// Under "go run", this program is on no PATH yet.
	if program, err := os.Executable(); err == nil {
		cmd.Env = append(cmd.Env, "PATH="+os.Getenv("PATH")+":"+filepath.Dir(program))
	}
	cmd.Stdout = l.Log
	cmd.Stderr = l.Log
	err := cmd.Start()
	if err == nil {
		running, ended := context.WithCancel(ctx)
		var announcing sync.WaitGroup
		// Jupyter prints its address only with a token of its own making.
		if os.Getenv(tokenVariable) != "" {
			announcing.Go(func() { l.announce(running, cmd.Process.Pid) })
		}
		err = cmd.Wait()
		ended()
		announcing.Wait()
	}
	if ctx.Err() == nil && err != nil {
		return fmt.Errorf("JupyterLab stopped: %w; "+
			"if its messages name no cause, delete the folder .lab and start again", err)
	}
	return nil
}

// announce prints the address once the server has chosen its port. The user's token may be a
// lasting secret, so it stays out of the log.
func (l *Lab) announce(ctx context.Context, pid int) {
	file := filepath.Join(l.runtimeFolder, fmt.Sprintf("jpserver-%d.json", pid))
	// A server that was killed may have left one under the same number.
	_ = os.Remove(file)
	for ctx.Err() == nil {
		var server struct{ URL string }
		if data, _ := os.ReadFile(file); json.Unmarshal(data, &server) == nil {
			l.say("    %s%s\nIf the page asks for a token, give the value of %s.",
				strings.TrimSuffix(server.URL, "/"), l.startPage(), tokenVariable)
			return
		}
		time.Sleep(100 * time.Millisecond)
	}
}
