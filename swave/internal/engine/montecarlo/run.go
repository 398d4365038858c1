package montecarlo

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Batches describes work in batches of lanes.Width samples, each with a result of type T.
type Batches[T any] struct {
	// First and End give the range of samples.
	First, End int
	Threads    int
	// NewWorker is called once by each thread.
	NewWorker func() func(ctx context.Context, first, count int) (T, error)
	// Collect gets the results in order, one call at a time.
	Collect func(T) error
}

// Run does the work. If it stops early, the results collected are those of the first samples.
func (b Batches[T]) Run(ctx context.Context) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	batches := (b.End - b.First + lanes.Width - 1) / lanes.Width
	// tickets bounds how far workers run ahead of a slow batch, and so the memory.
	tickets := make(chan struct{}, 2*b.Threads)
	var begun atomic.Int64
	var mutex sync.Mutex
	waiting := map[int]T{}
	collected := b.First
	deliver := func(first int, result T) error {
		mutex.Lock()
		defer mutex.Unlock()
		waiting[first] = result
		for result, arrived := waiting[collected]; arrived; result, arrived = waiting[collected] {
			delete(waiting, collected)
			if err := b.Collect(result); err != nil {
				return err
			}
			collected += lanes.Width
			<-tickets
		}
		return nil
	}
	work := func() error {
		worker := b.NewWorker()
		for ctx.Err() == nil {
			select {
			case tickets <- struct{}{}:
			case <-ctx.Done():
				return nil
			}
			first := b.First + lanes.Width*int(begun.Add(1)-1)
			if first >= b.End {
				<-tickets
				return nil
			}
			result, err := worker(ctx, first, min(lanes.Width, b.End-first))
			if err == nil {
				err = deliver(first, result)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	var workers sync.WaitGroup
	for range min(b.Threads, batches) {
		workers.Go(func() {
			cause := errors.New("a Go function ended its goroutine; let it return a value instead")
			defer func() {
				if cause != nil {
					stop(cause)
				}
			}()
			cause = fault.Guard(work)
		})
	}
	workers.Wait()
	if collected >= b.End {
		return nil
	}
	return context.Cause(ctx)
}
