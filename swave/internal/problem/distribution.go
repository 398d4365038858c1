package problem

import (
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/system"
)

// Distribution is an entry of the table [random].
type Distribution struct {
	Uniform []float64 `json:"uniform,omitempty"`
	Normal  []float64 `json:"normal,omitempty"`
}

func (d Distribution) law(name string) (system.Law, error) {
	law := system.Law{Scale: -1}
	switch {
	case len(d.Uniform) == 2 && d.Normal == nil:
		law = system.Law{Offset: d.Uniform[0], Scale: d.Uniform[1] - d.Uniform[0]}
	case len(d.Normal) == 2 && d.Uniform == nil:
		law = system.Law{Normal: true, Offset: d.Normal[0], Scale: d.Normal[1]}
	}
	if law.Scale >= 0 && math.Abs(law.Offset)+law.Scale <= math.MaxFloat64 {
		return law, nil
	}
	return law, fmt.Errorf("the random variable %.40q has no valid law; give "+
		"uniform = [low, high] with low ≤ high, or normal = [mean, deviation] with deviation ≥ 0",
		name)
}
