package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/go-zeromq/zmq4"
)

// connection is the part of Jupyter's connection file that concerns outputs.
type connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Port      int    `json:"iopub_port"`
	Key       string `json:"key"`
}

func (c connection) address() string {
	if c.Transport == "ipc" {
		return fmt.Sprintf("ipc://%s-%d", c.IP, c.Port)
	}
	return "tcp://" + net.JoinHostPort(c.IP, fmt.Sprint(c.Port))
}

// relay takes the connection file, and then GoNB's command line. Requests go straight to GoNB.
// Its outputs go to another port, and from there through the relay.
func relay(args []string) error {
	if len(args) < 2 {
		return errors.New("Jupyter starts this program; run swave lab")
	}
	state, err := os.MkdirTemp("", "swave-kernel-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(state)
	ctx, release := signal.NotifyContext(context.Background(), syscall.SIGTERM, syscall.SIGHUP)
	defer release()
	// An interrupt is for the cell, and reaches GoNB by itself.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)

	data, err := os.ReadFile(args[0])
	if err != nil {
		return err
	}
	var outer connection
	if err := json.Unmarshal(data, &outer); err != nil {
		return err
	}
	toJupyter := zmq4.NewPub(ctx)
	defer toJupyter.Close()
	if err := toJupyter.Listen(outer.address()); err != nil {
		return err
	}
	// GoNB takes the kernel's identity from the file's name.
	innerFile := filepath.Join(state, filepath.Base(args[0]))
	inner, err := writeInnerConnection(innerFile, data, outer)
	if err != nil {
		return err
	}
	gonb := exec.CommandContext(ctx, args[1], append(args[2:], "--kernel", innerFile)...)
	gonb.Cancel = func() error { return gonb.Process.Signal(syscall.SIGTERM) }
	gonb.WaitDelay = 5 * time.Second
	gonb.Env = append(os.Environ(), stateVariable+"="+state)
	gonb.Env = append(gonb.Env, memorySettings()...)
	gonb.Stdout = os.Stdout
	gonb.Stderr = os.Stderr
	if err := gonb.Start(); err != nil {
		return fmt.Errorf("%w; run swave lab --setup", err)
	}
	go func() {
		err := forward(ctx, inner, toJupyter, &session{state: state})
		// A kernel that can show nothing is better restarted.
		if ctx.Err() == nil && errors.Is(err, errNoOutputs) {
			fmt.Fprintln(os.Stderr, err)
			release()
		}
	}()
	return gonb.Wait()
}

// writeInnerConnection copies a connection file, with a free port for the outputs.
func writeInnerConnection(path string, data []byte, c connection) (connection, error) {
	var keys map[string]any
	if err := json.Unmarshal(data, &keys); err != nil {
		return c, err
	}
	// Jupyter has chosen GoNB's other ports, and they are still free.
	for isTaken := true; isTaken; {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			return c, err
		}
		defer listener.Close()
		c.Port = listener.Addr().(*net.TCPAddr).Port
		isTaken = false
		for _, value := range keys {
			isTaken = isTaken || value == float64(c.Port)
		}
	}
	keys["iopub_port"] = c.Port
	data, err := json.Marshal(keys)
	if err != nil {
		return c, err
	}
	return c, os.WriteFile(path, data, 0o600)
}

var errNoOutputs = errors.New("the outputs of GoNB cannot be reached")

func forward(ctx context.Context, from connection, to zmq4.Socket, s *session) error {
	const pause, attempts = 10 * time.Millisecond, 12_000
	fromGoNB := zmq4.NewSub(ctx, zmq4.WithDialerRetry(pause), zmq4.WithDialerMaxRetries(attempts))
	defer fromGoNB.Close()
	if err := fromGoNB.SetOption(zmq4.OptionSubscribe, ""); err != nil {
		return errors.Join(errNoOutputs, err)
	}
	if err := fromGoNB.Dial(from.address()); err != nil {
		return errors.Join(errNoOutputs, err)
	}
	for {
		received, err := fromGoNB.Recv()
		if err != nil {
			return err
		}
		for _, m := range s.rewrite(message(received.Frames)) {
			if err := to.SendMulti(zmq4.NewMsgFrom(m.signed(from.Key)...)); err != nil {
				return errors.Join(errNoOutputs, err)
			}
		}
	}
}
