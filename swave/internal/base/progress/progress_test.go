package progress

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"testing/synctest"
	"time"
)

func TestOnlyTheEndIsReportedAsWhole(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var reported []float64
		report := func(done float64) { reported = append(reported, done) }
		_, stop := Track(t.Context(), report, func() float64 { return 2 })
		time.Sleep(300 * time.Millisecond)
		stop()
		if fmt.Sprint(reported) != "[0.999 1]" {
			t.Errorf("got %v", reported)
		}
	})
}

func TestTimesAndInterruptsReadPlainly(t *testing.T) {
	interrupted := InPlainWords(fmt.Errorf("run: %w", context.Canceled))
	if !errors.Is(interrupted, context.Canceled) {
		t.Error("the cause is lost")
	}
	for _, c := range [][2]string{
		{interrupted.Error(), "run: interrupted"},
		{Roughly(90), "90 seconds"},
		{Roughly(9000), "2.5 hours"},
		{Describe(0, time.Second), "  0 %"},
		{Describe(0.25, 1500*time.Millisecond), " 25 %, 5s left"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
