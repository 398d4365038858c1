package main

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
)

// message is the frames of a message in Jupyter's wire protocol.
type message [][]byte

// The frames that follow the delimiter.
const (
	signatureFrame = iota
	headerFrame
	parentFrame
	metadataFrame
	contentFrame
)

// parts returns the frames after the delimiter, or nil if there are too few.
func (m message) parts() [][]byte {
	at := slices.IndexFunc(m, func(frame []byte) bool { return string(frame) == "<IDS|MSG>" })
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

// kind returns the type of the message, or of the request that it answers.
func (m message) kind(frame int) string {
	var header struct {
		Kind string `json:"msg_type"`
	}
	m.decode(frame, &header)
	return header.Kind
}

func (m message) setContent(content any) {
	m.parts()[contentFrame], _ = json.Marshal(content) // text and lists of text cannot fail
}

func (m message) signed(key string) message {
	if parts := m.parts(); parts != nil && key != "" {
		mac := hmac.New(sha256.New, []byte(key))
		for _, frame := range parts[headerFrame : contentFrame+1] {
			mac.Write(frame)
		}
		parts[signatureFrame] = hex.AppendEncode(nil, mac.Sum(nil))
	}
	return m
}
