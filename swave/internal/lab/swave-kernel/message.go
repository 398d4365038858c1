package main

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"time"
)

// message is the frames of a message in Jupyter's wire protocol. Those before the delimiter are the
// way back to the sender, and a reply repeats them.
type message [][]byte

const delimiter = "<IDS|MSG>"

// The frames that follow the delimiter.
const (
	signatureFrame = iota
	headerFrame
	parentFrame
	metadataFrame
	contentFrame
)

type header struct {
	ID       string `json:"msg_id"`
	Kind     string `json:"msg_type"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Version  string `json:"version"`
}

// object is a JSON object.
type object = map[string]any

// parts returns the frames after the delimiter, or nil if there are too few.
func (m message) parts() [][]byte {
	at := slices.IndexFunc(m, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(m) <= at+1+contentFrame {
		return nil
	}
	return m[at+1:]
}

// decode leaves into as it is if the frame does not fit it.
func (m message) decode(frame int, into any) {
	if parts := m.parts(); parts != nil {
		_ = json.Unmarshal(parts[frame], into)
	}
}

// header returns that of the message, or of the request that it answers.
func (m message) header(frame int) (h header) {
	m.decode(frame, &h)
	return h
}

// sent returns the time by the sender's clock, or zero.
func (m message) sent() time.Time {
	date, _ := time.Parse(time.RFC3339, m.header(headerFrame).Date)
	return date
}

func encode(value any) []byte {
	data, _ := json.Marshal(value) // what came from JSON or is text cannot fail
	return data
}

func (m message) setContent(content any) { m.parts()[contentFrame] = encode(content) }

// child returns a reply to the message, or an output for it.
func (m message) child(kind string, content object) message {
	parts := m.parts()
	h := m.header(headerFrame)
	h.ID = rand.Text()
	h.Kind = kind
	h.Date = time.Now().UTC().Format("2006-01-02T15:04:05.000000Z")
	h.Version = "5.4"
	return slices.Concat(m[:len(m)-len(parts)],
		message{nil, encode(h), parts[headerFrame], []byte("{}"), encode(content)})
}

// ownMessage returns a request of the kernel's own, whose outputs nobody sees.
func ownMessage(kind string, content object) message {
	none := []byte("{}")
	return message{[]byte(own), []byte(delimiter), nil, none, none, none, none}.child(kind, content)
}

func (m message) signature(key string) []byte {
	if key == "" {
		return nil
	}
	mac := hmac.New(sha256.New, []byte(key))
	for _, frame := range m.parts()[headerFrame : contentFrame+1] {
		mac.Write(frame)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (m message) isSigned(key string) bool {
	return m.parts() != nil && (key == "" || hmac.Equal(m.parts()[signatureFrame], m.signature(key)))
}
