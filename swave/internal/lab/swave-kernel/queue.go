package main

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"
)

// transit is how far apart messages may arrive that were sent together, as those of "Run All" are.
const transit = 100 * time.Millisecond

// advance does all that can be done now.
func (k *kernel) advance() {
	if k.isReady {
		for _, m := range k.asides {
			k.gonb.send(shell, m)
		}
		k.asides = nil
	}
	for k.step() {
	}
}

func (k *kernel) step() (wasTaken bool) {
	if k.cell != nil {
		return k.cell.isOver && k.conclude()
	}
	// A cell that is not to run need not wait for GoNB.
	next := slices.IndexFunc(k.queue, (*request).isCell)
	if next < 0 || !k.queue[next].isAborted && !k.queue[next].isInterrupted() {
		if !k.isReady || k.pending != nil || k.isLeaving || len(k.chores)+len(k.queue) == 0 {
			return false
		}
		if len(k.chores) > 0 {
			k.submit(k.chores[0])
			k.chores = k.chores[1:]
			return true
		}
		next = 0
	}
	r := k.queue[next]
	k.queue = slices.Delete(k.queue, next, next+1)
	k.publish(r.status("busy"))
	if r.isAborted {
		k.finish(r, r.answer(object{"status": "aborted", "execution_count": k.count}))
		return true
	}
	switch code, refusal := tidyCell(r.code, k.session.cells); {
	case r.isCell():
		r.code = code
		k.begin(r, refusal)
	case refusal != "" || code != r.code:
		k.finish(r, r.nothingFound())
	default:
		k.submit(r)
	}
	return true
}

func (k *kernel) begin(r *request, refusal string) {
	k.cell = r
	k.history = append(k.history, r)
	if r.asks("store_history") {
		k.count++
	}
	if refusal == "" && !r.isInterrupted() {
		k.session.begin(k.gonb.state, k.count, r.code)
		k.submit(r)
		return
	}
	if !r.asks("silent") {
		k.publish(r.child("execute_input", object{"code": r.code, "execution_count": k.count}))
	}
	k.chores = append(k.chores, r.replay()) // GoNB must count it too
	k.end(refusal)
}

func (k *kernel) submit(r *request) {
	k.pending = r
	k.gonb.mark(replayFile, r.isOwn())
	r.content["code"] = r.code
	r.setContent(r.content)
	k.gonb.send(shell, r.message)
}

// settle takes GoNB's answer.
func (k *kernel) settle() {
	r := k.pending
	k.pending = nil
	switch {
	case r.isOwn():
		return
	case !r.isCell():
		k.finish(r, r.reply)
		// GoNB answers even while it panics. A question finds out, so that no cell gets the blame.
		k.chores = append(k.chores, newRequest(ownMessage("kernel_info_request", object{})))
		return
	}
	var c content
	r.reply.decode(contentFrame, &c)
	r.lasting = lastingPart(r.code, c.Status == "ok" || exitStatus.MatchString(c.Value+"\n"))
	if r.isInterrupted() {
		k.endInterrupt()
	}
	if !r.isOver {
		k.end(k.session.failure)
	}
}

// end shows the cell's error, if it has one.
func (k *kernel) end(failure string) {
	r := k.cell
	if r.isInterrupted() {
		failure = cmp.Or(k.session.stopText, "The cell was interrupted.")
	}
	r.isOver = true
	r.failure = failure
	k.publish(k.session.end(failure != "")...)
	if failure != "" {
		k.publish(r.child("error", errorContent(failure)))
	}
}

func errorContent(text string) object {
	return object{"ename": "Error", "evalue": text, "traceback": strings.Split(text, "\n")}
}

// conclude answers a cell that is over. One that fails at once waits for those sent with it.
func (k *kernel) conclude() (isDone bool) {
	r := k.cell
	reply := object{"status": "ok", "execution_count": k.count, "user_expressions": object{}}
	if r.failure != "" {
		if r.asks("stop_on_error") {
			if time.Since(k.lastArrival) < transit {
				return false
			}
			k.abortQueue()
		}
		reply["status"] = "error"
		maps.Copy(reply, errorContent(r.failure))
	}
	k.cell = nil
	k.finish(r, r.answer(reply))
	return true
}

func (k *kernel) abortQueue() {
	for _, r := range k.queue {
		r.isAborted = r.isCell() && !r.isInterrupted()
	}
}

func (k *kernel) finish(r *request, reply message) {
	k.reply(reply)
	k.publish(r.status("idle"))
}

// revive replaces a GoNB that has died, and lets the new one read the cells so far.
func (k *kernel) revive() error {
	r := k.pending
	k.pending = nil
	switch {
	case !k.isReady || r != nil && r.isOwn() && r.isCell():
		return errors.New("GoNB does not start; run swave lab --setup")
	case r == nil || r.isOwn():
	case !r.isCell():
		k.finish(r, r.nothingFound())
	case !r.isOver:
		k.end("GoNB, which runs the cells, broke down on this one. Look at its lines with % or !.\n" +
			"It has been started again, with the declarations of the earlier cells.")
	}
	fresh, err := k.start()
	if err != nil {
		return err
	}
	k.gonb = fresh
	k.isReady = false
	k.chores = nil
	for _, cell := range k.history {
		k.chores = append(k.chores, cell.replay())
	}
	return nil
}
