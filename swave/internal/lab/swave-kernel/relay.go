package main

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"
	"time"
)

// kernel stands between Jupyter and GoNB, to which it gives one request at a time.
// All its methods run in the one loop of serve.
type kernel struct {
	jupyter *sockets
	gonb    *gonb
	start   func() (*gonb, error)
	isReady bool
	session session

	// queue holds Jupyter's requests, and chores the kernel's own, which go first.
	queue, chores []*request
	// asides are messages that need no turn, such as those of comms. They wait only for GoNB's start.
	asides []message
	// cell has begun and is not yet answered. pending is with GoNB. Mostly they are the same.
	cell, pending *request
	// history holds the cells that have begun, and count is the number of the last.
	history []*request
	count   int

	lastArrival time.Time
	// lastInterrupt is the arrival of an interrupt request, and interruptSent its date.
	lastInterrupt, interruptSent time.Time
	isLeaving                    bool
}

// relay takes the connection file, and then GoNB's command line.
func relay(args []string) error {
	if len(args) < 2 {
		return errors.New("Jupyter starts this program; run swave lab")
	}
	signals := make(chan os.Signal, 4)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	data, err := os.ReadFile(args[0])
	if err != nil {
		return err
	}
	var c connection
	if err := json.Unmarshal(data, &c); err != nil {
		return err
	}
	k := &kernel{start: func() (*gonb, error) { return startGoNB(filepath.Base(args[0]), args[1:]) }}
	k.session.cells = map[int]string{}
	if k.jupyter, err = listen(context.Background(), c); err != nil {
		return err
	}
	if k.gonb, err = k.start(); err != nil {
		return err
	}
	defer func() { k.gonb.stop() }()
	go watchServer(signals)
	return k.serve(signals)
}

// watchServer hangs up when the program that started the kernel is gone. Jupyter does not name
// itself to a kernel that is meant to outlive it.
func watchServer(signals chan<- os.Signal) {
	server, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil {
		return
	}
	for parent := os.Getppid(); os.Getppid() == parent && exists(server); {
		time.Sleep(200 * time.Millisecond)
	}
	signals <- syscall.SIGHUP
}

func (k *kernel) serve(signals <-chan os.Signal) error {
	ticker := time.NewTicker(20 * time.Millisecond)
	defer ticker.Stop()
	for !k.isLeaving || k.cell != nil {
		var ready <-chan struct{}
		var tick <-chan time.Time
		if !k.isReady {
			ready = k.gonb.ready
		}
		if k.cell != nil && k.cell.isOver || k.pending != nil && k.pending.isInterrupted() {
			tick = ticker.C
		}
		select {
		case d := <-k.jupyter.received:
			k.fromJupyter(d.channel, d.message)
		case d := <-k.gonb.received:
			k.fromGoNB(d.channel, d.message)
		case s := <-signals:
			k.isLeaving = k.isLeaving || s != os.Interrupt
			k.interrupt()
		case <-tick:
			k.pressInterrupt()
		case <-ready:
			k.isReady = true
		case <-k.gonb.ended:
			if err := k.revive(); err != nil {
				return err
			}
		}
		k.advance()
	}
	return nil
}

func (k *kernel) fromJupyter(channel string, m message) {
	m = slices.Insert(m, 0, []byte(channel))
	switch m.header(headerFrame).Kind {
	case "interrupt_request":
		k.lastInterrupt, k.interruptSent = time.Now(), m.sent()
		k.interrupt()
		k.reply(m.child("interrupt_reply", object{"status": "ok"}))
	case "shutdown_request":
		var asked object
		m.decode(contentFrame, &asked)
		k.isLeaving = true
		k.interrupt()
		k.reply(m.child("shutdown_reply", object{"status": "ok", "restart": asked["restart"] == true}))
	case "execute_request":
		k.queue = append(k.queue, newRequest(m))
		k.lastArrival = time.Now()
		// An interrupt has a channel of its own, and may overtake its cell.
		sent := m.sent()
		if time.Since(k.lastInterrupt) < transit && !sent.IsZero() && sent.Before(k.interruptSent) {
			k.interrupt()
		}
	case "complete_request", "inspect_request", "kernel_info_request":
		k.queue = append(k.queue, newRequest(m))
	case "input_reply":
		if k.isReady {
			k.gonb.send(stdin, m)
		}
	default:
		k.asides = append(k.asides, m)
	}
}

func (k *kernel) fromGoNB(channel string, m message) {
	r := k.pending
	parent := m.header(parentFrame)
	isPending := r != nil && parent.ID == r.ID && parent.Kind == r.Kind
	switch {
	case channel == stdin:
		k.jupyter.send(stdin, m[1:])
	case channel == shell && isPending:
		r.reply = m
	case channel == shell:
		k.reply(m)
	case isPending && m.header(headerFrame).Kind == "status":
		// The kernel tells the status itself.
		var c content
		m.decode(contentFrame, &c)
		r.isIdle = c.State == "idle"
	case string(m[1]) == own: // the first frame is the kernel's identity
	case isPending && r == k.cell && !r.isOver:
		k.publish(k.session.rewrite(m)...)
	case !isPending || !r.isCell():
		k.publish(m)
	}
	if isPending && r.reply != nil && r.isIdle {
		k.settle()
	}
}

// reply sends a message on the channel that its first frame names.
func (k *kernel) reply(m message) { k.jupyter.send(string(m[0]), m[1:]) }

func (k *kernel) publish(outputs ...message) {
	for _, m := range outputs {
		k.jupyter.send(iopub, m)
	}
}
