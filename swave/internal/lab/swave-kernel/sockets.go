package main

import (
	"context"
	"fmt"
	"net"
	"time"

	"github.com/go-zeromq/zmq4"
)

// Jupyter's channels. Inside the kernel, a request has the name of its channel as its first frame.
// GoNB returns that with the reply, which so finds its way back.
const (
	shell     = "shell"
	control   = "control"
	stdin     = "stdin"
	iopub     = "iopub"
	heartbeat = "hb"
	// own is the channel of the kernel's own requests.
	own = "own"
)

// connection is what a connection file holds.
type connection object

func (c connection) address(channel string) string {
	port := fmt.Sprint(c[channel+"_port"])
	if c["transport"] == "ipc" {
		return fmt.Sprintf("ipc://%s-%s", c["ip"], port)
	}
	return "tcp://" + net.JoinHostPort(fmt.Sprint(c["ip"]), port)
}

// sockets are the channels to Jupyter, or to GoNB.
type sockets struct {
	key      string
	channels map[string]zmq4.Socket
	received chan delivery
}

type delivery struct {
	channel string
	message message
}

// patience keeps a channel to which nobody has connected from holding up the others.
var patience = zmq4.WithTimeout(100 * time.Millisecond)

// listen opens the channels to Jupyter.
func listen(ctx context.Context, c connection) (*sockets, error) {
	key, _ := c["key"].(string)
	s := &sockets{key: key, received: make(chan delivery), channels: map[string]zmq4.Socket{
		shell:     zmq4.NewRouter(ctx, patience),
		control:   zmq4.NewRouter(ctx, patience),
		stdin:     zmq4.NewRouter(ctx, patience),
		heartbeat: zmq4.NewRouter(ctx, patience),
		iopub:     zmq4.NewPub(ctx),
	}}
	for channel, socket := range s.channels {
		if err := socket.Listen(c.address(channel)); err != nil {
			return nil, err
		}
		if channel != iopub {
			go s.receive(ctx, channel)
		}
	}
	return s, nil
}

// receive delivers a channel's messages until it closes. It drops those that lack the signature.
func (s *sockets) receive(ctx context.Context, channel string) {
	for ctx.Err() == nil {
		received, err := s.channels[channel].Recv()
		switch m := message(received.Frames); {
		case err != nil:
			return
		case channel == heartbeat:
			_ = s.channels[channel].SendMulti(received)
		case m.isSigned(s.key):
			select {
			case s.received <- delivery{channel, m}:
			case <-ctx.Done():
			}
		}
	}
}

// send drops a message whose receiver has gone, as ZeroMQ does.
func (s *sockets) send(channel string, m message) {
	if socket := s.channels[channel]; socket != nil {
		m.parts()[signatureFrame] = m.signature(s.key)
		_ = socket.SendMulti(zmq4.NewMsgFrom(m...))
	}
}

func (s *sockets) close() {
	for _, socket := range s.channels {
		_ = socket.Close()
	}
}
