package main

import (
	"reflect"
	"strings"
	"time"
)

// request is one that waits for its turn: to run a cell, to complete or inspect, or for information.
type request struct {
	message
	header
	content object
	code    string

	// reply and isIdle are the two ends of GoNB's answer, which come in either order.
	reply  message
	isIdle bool

	// The rest concerns cells.
	isAborted, isOver bool
	// failure is the text of the error, if there is one.
	failure     string
	interrupted time.Time
	signalled   map[int]bool
	// lasting is the part of the code that restores what the cell left in GoNB.
	lasting string
}

// newRequest fills in the keys that the specification lets a client leave out, and GoNB does not.
func newRequest(m message) *request {
	r := &request{message: m, header: m.header(headerFrame)}
	if m.decode(contentFrame, &r.content); r.content == nil {
		r.content = object{}
	}
	for key, value := range (object{
		"code": "", "silent": false, "store_history": true, "allow_stdin": true, "stop_on_error": true,
		"cursor_pos": 0.0, "detail_level": 0.0,
	}) {
		if reflect.TypeOf(r.content[key]) != reflect.TypeOf(value) {
			r.content[key] = value
		}
	}
	if r.asks("silent") {
		r.content["store_history"] = false
		r.content["stop_on_error"] = false
	}
	r.code, _ = r.content["code"].(string)
	return r
}

func (r *request) asks(key string) bool { return r.content[key] == true }

func (r *request) isCell() bool { return r.Kind == "execute_request" }

func (r *request) isOwn() bool { return string(r.message[0]) == own }

func (r *request) isInterrupted() bool { return !r.interrupted.IsZero() }

func (r *request) status(state string) message {
	return r.child("status", object{"execution_state": state})
}

func (r *request) answer(content object) message {
	return r.child(strings.TrimSuffix(r.Kind, "request")+"reply", content)
}

// nothingFound answers a request to complete or inspect.
func (r *request) nothingFound() message {
	at := r.content["cursor_pos"]
	return r.answer(object{
		"status": "ok", "matches": []string{}, "cursor_start": at, "cursor_end": at,
		"found": false, "data": object{}, "metadata": object{},
	})
}

// replay returns a request that does to GoNB's memory and its count of cells what this cell did.
func (r *request) replay() *request {
	return newRequest(ownMessage(r.Kind,
		object{"code": r.lasting, "store_history": r.asks("store_history")}))
}
