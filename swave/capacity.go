package swave

import (
	"math"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// fitInMemory takes fewer threads where that makes the simulation fit, and otherwise refuses it.
func (s *simulation) fitInMemory() error {
	settings := &s.study.Settings
	tally := 8 * float64(s.layout.Floats())
	shared, each := tally*(2+math.Log2(float64(countBatches(settings.Samples)))), 2*tally+8*s.pathValues
	seen := map[*model.Model]bool{}
	for _, r := range s.runs {
		if !seen[r.Model] {
			modelShared, modelEach := r.Model.Bytes()
			shared, each, seen[r.Model] = shared+modelShared, each+modelEach, true
		}
		planShared, planEach := r.Bytes()
		shared, each = shared+planShared, each+planEach+5*float64(r.Model.ModeCount)*lanes.RowBytes
	}
	limit, err := memory.Limit()
	if err != nil {
		return err
	}
	settings.Threads = min(settings.Threads, countBatches(settings.Samples))
	for settings.Threads > 1 && shared+float64(settings.Threads)*each > 0.8*limit {
		settings.Threads--
	}
	return memory.Check(shared + each)
}
