package engine

import (
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
)

// factor computes the factors of all runs, on the study's threads.
func (s *Simulation) factor() {
	var group sync.WaitGroup
	threads := make(chan struct{}, max(1, s.Study.Threads))
	for _, run := range s.Runs {
		for _, task := range run.Plan.Factoring() {
			threads <- struct{}{}
			group.Go(func() {
				// A task that fails does so again below, where the caller hears of it.
				_ = fault.Guard(func() error { task(); return nil })
				<-threads
			})
		}
	}
	group.Wait()
	for _, run := range s.Runs {
		run.Plan.Factor()
	}
}
