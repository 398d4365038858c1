package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/go-zeromq/zmq4"
)

// gonb is one life of GoNB.
type gonb struct {
	*sockets
	state    string
	keeper   int
	lifeline io.Closer
	// ready is closed when no output can be missed any more, and ended when all processes are gone.
	ready, ended chan struct{}
}

// shellGuard is read by each bash that starts. Without it, GoNB would go on with the next shell
// command of an interrupted cell.
const shellGuard = `[ -e "$` + stateVariable + `/` + interruptedFile + `" ] && exit 130
[ -z "$SWAVE_BASH_ENV" ] || . "$SWAVE_BASH_ENV"
`

// startGoNB takes the name of Jupyter's connection file, in which GoNB finds the kernel's identity.
func startGoNB(name string, command []string) (*gonb, error) {
	// The path of a socket has at most 103 bytes on macOS.
	parent := os.TempDir()
	if len(parent) > 70 {
		parent = "/tmp"
	}
	state, err := os.MkdirTemp(parent, "swave-kernel-")
	if err != nil {
		return nil, err
	}
	// The folder is private, so its sockets need no key.
	c := connection{"transport": "ipc", "ip": filepath.Join(state, "s")}
	for i, channel := range []string{shell, control, stdin, iopub, heartbeat} {
		c[channel+"_port"] = i + 1
	}
	file := filepath.Join(state, name)
	guard := filepath.Join(state, "guard.sh")
	self, err := os.Executable()
	keeper := exec.Command(self, slices.Concat(command, []string{"--kernel", file})...)
	keeper.Args[0] = keeperName
	keeper.Env = append(os.Environ(), stateVariable+"="+state,
		"SWAVE_BASH_ENV="+os.Getenv("BASH_ENV"), "BASH_ENV="+guard,
		// A go that is interrupted leaves its files behind.
		"GOTMPDIR="+cmp.Or(os.Getenv("GOTMPDIR"), state))
	keeper.Env = append(keeper.Env, memorySettings()...)
	keeper.Stdout = os.Stdout
	keeper.Stderr = os.Stderr
	keeper.SysProcAttr = newSession
	lifeline, pipeErr := keeper.StdinPipe()
	err = cmp.Or(err, pipeErr,
		os.WriteFile(file, encode(c), 0o600), os.WriteFile(guard, []byte(shellGuard), 0o600))
	if err == nil {
		err = keeper.Start()
	}
	if err != nil {
		_ = os.RemoveAll(state)
		return nil, fmt.Errorf("%w; run swave lab --setup", err)
	}

	ctx, cancel := context.WithCancel(context.Background())
	options := []zmq4.Option{
		// GoNB asks for input from the identity that sent the cell.
		zmq4.WithID(zmq4.SocketIdentity("kernel")), patience,
		zmq4.WithDialerRetry(10 * time.Millisecond), zmq4.WithDialerMaxRetries(-1),
	}
	g := &gonb{
		state: state, keeper: keeper.Process.Pid, lifeline: lifeline,
		ready: make(chan struct{}), ended: make(chan struct{}),
		sockets: &sockets{received: make(chan delivery), channels: map[string]zmq4.Socket{
			shell: zmq4.NewDealer(ctx, options...),
			stdin: zmq4.NewDealer(ctx, options...),
			iopub: zmq4.NewSub(ctx, options...),
		}},
	}
	go func() {
		_ = keeper.Wait()
		cancel()
		clearUp(g.keeper, state) // in case the keeper was killed
		close(g.ended)
	}()
	go func() {
		defer g.close()
		defer lifeline.Close()
		if g.connect(ctx, c) == nil {
			close(g.ready)
			go g.receive(ctx, shell)
			go g.receive(ctx, stdin)
			g.receive(ctx, iopub)
		}
	}()
	return g, nil
}

// connect asks until an output arrives, as a subscription takes effect at no known time.
func (g *gonb) connect(ctx context.Context, c connection) error {
	if err := g.channels[iopub].SetOption(zmq4.OptionSubscribe, ""); err != nil {
		return err
	}
	for channel, socket := range g.channels {
		if err := socket.Dial(c.address(channel)); err != nil {
			return err
		}
	}
	heard := make(chan error, 1)
	go func() {
		_, err := g.channels[iopub].Recv()
		heard <- err
	}()
	for ctx.Err() == nil {
		g.send(shell, ownMessage("kernel_info_request", object{}))
		select {
		case err := <-heard:
			return err
		case <-time.After(200 * time.Millisecond):
		}
	}
	return ctx.Err()
}

// stop returns when all processes are gone.
func (g *gonb) stop() {
	_ = g.lifeline.Close()
	<-g.ended
}

// mark makes or removes one of the empty files by which the stand-in for go learns what is going on.
func (g *gonb) mark(name string, isSet bool) {
	if path := filepath.Join(g.state, name); isSet {
		_ = os.WriteFile(path, nil, 0o600)
	} else {
		_ = os.Remove(path)
	}
}

// cellProcesses returns all that GoNB has started, but for gopls.
func (g *gonb) cellProcesses() []int {
	server, gopls := notedProcess(g.state, gonbFile), notedProcess(g.state, goplsFile)
	return slices.DeleteFunc(family(g.keeper, gopls), func(pid int) bool { return pid == server })
}
