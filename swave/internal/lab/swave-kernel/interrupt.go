package main

import (
	"slices"
	"syscall"
	"time"
)

// The times after an interrupt. Until the first, a study may show its partial result.
const (
	killAfter   = 750 * time.Millisecond
	answerAfter = 900 * time.Millisecond
	// By this time it is GoNB itself that hangs.
	reviveAfter = 3 * time.Second
)

// interrupt stops the cell that runs or is next, and aborts the others. GoNB is not told: it would
// signal only a running program, and none of its children.
func (k *kernel) interrupt() {
	r := k.cell
	if next := slices.IndexFunc(k.queue, (*request).isCell); r == nil && next >= 0 {
		r = k.queue[next]
	}
	if r != nil && !r.isOver && !r.isInterrupted() {
		r.interrupted = time.Now()
		r.signalled = map[int]bool{}
		k.pressInterrupt()
	}
	k.abortQueue()
}

// pressInterrupt is repeated until GoNB has answered, as that may start further processes.
func (k *kernel) pressInterrupt() {
	r := k.pending
	if r == nil || !r.isInterrupted() {
		return
	}
	k.gonb.mark(interruptedFile, true)
	elapsed := time.Since(r.interrupted)
	for _, pid := range k.gonb.cellProcesses() {
		if elapsed > killAfter {
			kill(pid, syscall.SIGKILL)
		} else if !r.signalled[pid] {
			kill(pid, syscall.SIGINT)
			r.signalled[pid] = true
		}
	}
	if elapsed > answerAfter && !r.isOver {
		k.end("")
	}
	if elapsed > reviveAfter {
		k.gonb.stop()
	}
}

// endInterrupt kills the children for which GoNB has not waited.
func (k *kernel) endInterrupt() {
	for _, pid := range k.gonb.cellProcesses() {
		kill(pid, syscall.SIGKILL)
	}
	k.gonb.mark(interruptedFile, false)
}
