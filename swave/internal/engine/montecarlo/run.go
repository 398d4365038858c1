package montecarlo

import (
	"context"
	"errors"
	"sync"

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
	q := &queue[T]{
		Batches:   b,
		tickets:   make(chan struct{}, 2*b.Threads),
		next:      b.First,
		collected: b.First,
		waiting:   map[int]T{},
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
			cause = fault.Guard(func() error { return q.work(ctx) })
		})
	}
	workers.Wait()
	if q.collected >= b.End {
		return nil
	}
	return context.Cause(ctx)
}

type queue[T any] struct {
	Batches[T]
	// tickets bounds how far workers run ahead of a slow batch, and so the memory.
	tickets chan struct{}

	mutex           sync.Mutex
	next, collected int
	waiting         map[int]T
}

func (q *queue[T]) work(ctx context.Context) error {
	worker := q.NewWorker()
	for ctx.Err() == nil {
		select {
		case q.tickets <- struct{}{}:
		case <-ctx.Done():
			return nil
		}
		q.mutex.Lock()
		first := q.next
		q.next += lanes.Width
		q.mutex.Unlock()
		if first >= q.End {
			<-q.tickets
			return nil
		}
		result, err := worker(ctx, first, min(lanes.Width, q.End-first))
		if err == nil {
			err = q.deliver(first, result)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (q *queue[T]) deliver(first int, result T) error {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.waiting[first] = result
	for {
		result, arrived := q.waiting[q.collected]
		if !arrived {
			return nil
		}
		delete(q.waiting, q.collected)
		if err := q.Collect(result); err != nil {
			return err
		}
		q.collected += lanes.Width
		<-q.tickets
	}
}
