package gmsh

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
)

// scanner reads numbers from text or binary sections alike. A fault unwinds to faultOf.
type scanner struct {
	data    []byte
	at      int
	section string
	// order is nil for text.
	order binary.ByteOrder
}

// faultOf runs read, and returns the fault that stopped it.
func faultOf(read func()) error { return fault.Guard(func() error { read(); return nil }) }

func (s *scanner) fail(format string, args ...any) { fault.Raise(fmt.Errorf(format, args...)) }

func (s *scanner) truncated() {
	s.fail("the file is truncated: it ends inside $%.40s; save or copy it again", s.section)
}

func (s *scanner) damaged(format string, args ...any) {
	place := fmt.Sprint("line ", 1+bytes.Count(s.data[:s.at], []byte("\n")))
	if s.order != nil {
		place = fmt.Sprint("byte ", s.at)
	}
	s.fail("$%.40s is damaged at %s: %s; save the mesh from Gmsh again",
		s.section, place, fmt.Sprintf(format, args...))
}

// word returns the next run of visible characters, and nothing at the end.
func (s *scanner) word() []byte {
	for s.at < len(s.data) && s.data[s.at] <= ' ' {
		s.at++
	}
	start := s.at
	for s.at < len(s.data) && s.data[s.at] > ' ' {
		s.at++
	}
	return s.data[start:s.at]
}

// endLine moves to where binary data start.
func (s *scanner) endLine() {
	if end := bytes.IndexByte(s.data[s.at:], '\n'); s.order != nil && end >= 0 {
		s.at += end + 1
	}
}

func (s *scanner) take(size int) []byte {
	if len(s.data)-s.at < size {
		s.truncated()
	}
	s.at += size
	return s.data[s.at-size : s.at]
}

func (s *scanner) numeral() string {
	word := s.word()
	if s.at == len(s.data) {
		s.truncated()
	}
	return string(word)
}

// integer reads one that takes size bytes in a binary file, or is always text if size is 0.
func (s *scanner) integer(size int) int {
	switch {
	case s.order != nil && size == 4:
		return int(int32(s.order.Uint32(s.take(4))))
	case s.order != nil && size == 8:
		return int(s.order.Uint64(s.take(8)))
	}
	word := s.numeral()
	n, err := strconv.Atoi(word)
	if err != nil {
		s.damaged("%.40q stands where a whole number should", word)
	}
	return n
}

// count reads a number of items that follow, and refuses one that the rest of the file cannot hold.
func (s *scanner) count(size int, what string) int {
	n := s.integer(size)
	if n < 0 || n > (len(s.data)-s.at)/2 {
		s.fail("$%s claims %d %s, more than the file holds, so it is truncated or damaged; "+
			"save or copy it again", s.section, n, what)
	}
	return n
}

func (s *scanner) float() (x float64) {
	var err error
	if s.order != nil {
		x = math.Float64frombits(s.order.Uint64(s.take(8)))
	} else {
		x, err = strconv.ParseFloat(s.numeral(), 64)
	}
	if err != nil || !(math.Abs(x) < 1e30) {
		s.damaged("a coordinate is no number below 1e30 with a decimal point")
	}
	return x
}

// skipFloats passes numbers that may be of any size, such as the bounds of an empty entity.
func (s *scanner) skipFloats(count int) {
	for range count {
		if s.order != nil {
			s.take(8)
		} else {
			s.numeral()
		}
	}
}

func (s *scanner) endSection() {
	if word := string(s.word()); word != "$End"+s.section {
		if s.at == len(s.data) {
			s.truncated()
		}
		s.damaged("it holds more than its header says")
	}
}

func (s *scanner) skipSection() {
	end := bytes.Index(s.data[s.at:], []byte("$End"+s.section))
	if end < 0 {
		s.truncated()
	}
	s.at += end
}
