package swave_test

import (
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestFailedIterationsGetNoAdviceOnDomains(t *testing.T) {
	for other, want := range map[string]bool{"the solution blew up": false, "F left its": true} {
		first := []swave.FailedSample{{Cause: "the fixed-point iteration failed"}, {Cause: other}}
		record := swave.Record{Failures: []swave.Failure{{Count: 2, BlewUp: 1, First: first}}}
		if strings.Contains(record.Err().Error(), "Keep the formula") != want {
			t.Errorf("got %v", record.Err())
		}
	}
}
