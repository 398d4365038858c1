package engine

import (
	"fmt"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// bytesPerListed covers a value in the sum, in its total while that grows, and in the result.
const bytesPerListed = 5 * 8

// checkLists refuses kept values that do not fit in memory beside that many other bytes.
func checkLists(s study.Study, otherBytes float64) error {
	if !s.KeepValues {
		return nil
	}
	const remedy = "take fewer samples or observables, or do without KeepValues"
	values := float64(s.Samples) * float64(1+len(s.Observe))
	if values > maxRecorded {
		return fmt.Errorf("the run would keep %.3g values and the limit is %d; %s",
			values, maxRecorded, remedy)
	}
	limit, err := memory.Limit()
	if bytes := otherBytes + bytesPerListed*values; err == nil && bytes > limit {
		return memory.Shortage{Reason: fmt.Errorf("to keep %.3g values the run needs about %.3g GB "+
			"of memory and has %.3g GB; %s", values, bytes/1e9, limit/1e9, remedy)}
	}
	return err
}
