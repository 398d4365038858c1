// Package progress tells a waiting user how far a run is.
package progress

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"
)

// Ambient may be set to give runs that name no context or progress function those of their
// surroundings. Package show sets it inside a notebook. release is called when the run ends.
var Ambient func() (ctx context.Context, report func(done float64), release func())

// Track calls report with the finished share several times a second, and with 1 on stop.
// The returned context ends with ctx or that of the surroundings, or when report panics.
func Track(
	ctx context.Context, report func(done float64), share func() float64,
) (_ context.Context, stop func()) {
	ambient := context.Background()
	ambientReport := func(float64) {}
	release := func() {}
	if Ambient != nil {
		ambient, ambientReport, release = Ambient()
	}
	if ctx == nil {
		ctx = ambient
	}
	if report == nil {
		report = ambientReport
	}
	// Workers should see any end of the caller's context as an interrupt, whatever its cause.
	inner, cancel := context.WithCancelCause(context.WithoutCancel(ctx))
	if ctx.Err() != nil {
		cancel(ctx.Err())
	}
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer func() {
			if cause := recover(); cause != nil {
				cancel(fmt.Errorf("the Progress function panicked: %v; mend it", cause))
			}
		}()
		ticker := time.NewTicker(200 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				report(max(0, min(share(), 0.999)))
			case <-ctx.Done():
				cancel(ctx.Err())
			case <-ambient.Done():
				cancel(ambient.Err())
			case <-inner.Done():
				report(1)
				return
			}
		}
	}()
	return inner, func() {
		cancel(errors.New("the run has ended"))
		<-ended
		release()
	}
}

// Follow is Track for work that tells its finished share to reach. The share never falls.
func Follow(
	ctx context.Context, report func(done float64),
) (_ context.Context, reach func(done float64), stop func()) {
	var mutex sync.Mutex
	share := 0.0
	raise := func(done float64) float64 {
		mutex.Lock()
		defer mutex.Unlock()
		share = max(share, done)
		return share
	}
	ctx, stop = Track(ctx, report, func() float64 { return raise(0) })
	return ctx, func(done float64) { raise(done) }, stop
}

// Describe gives the share and the time left, judged by the time taken so far.
func Describe(done float64, elapsed time.Duration) string {
	text := fmt.Sprintf("%3.0f %%", 100*done)
	if left := elapsed.Seconds() * (1 - done) / done; left < 1e9 {
		text += fmt.Sprintf(", %v left", time.Duration(left+1)*time.Second)
	}
	return text
}

// Roughly writes a time in a unit that suits it.
func Roughly(seconds float64) string {
	amount := seconds
	name := "seconds"
	for _, unit := range []struct {
		name    string
		seconds float64
	}{{"minutes", 60}, {"hours", 3600}, {"days", 86400}, {"years", 365 * 86400}} {
		if seconds >= 2*unit.seconds {
			amount = seconds / unit.seconds
			name = unit.name
		}
	}
	if amount >= 10 && amount < 1e6 {
		return fmt.Sprintf("%.0f %s", amount, name)
	}
	return fmt.Sprintf("%.2g %s", amount, name)
}
