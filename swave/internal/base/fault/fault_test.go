package fault

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestGuardReturnsErrorsAndPanics(t *testing.T) {
	if err := Guard(func() error { return io.EOF }); !errors.Is(err, io.EOF) {
		t.Errorf("a returned error becomes %v", err)
	}
	if err := Guard(func() error { Raise(io.EOF); return nil }); !errors.Is(err, io.EOF) {
		t.Errorf("a raised error becomes %v", err)
	}
	err := Guard(func() error { panic("oops") })
	if err == nil || !strings.Contains(err.Error(), "oops") {
		t.Errorf("a panic becomes %v", err)
	}
}
