package swave

import (
	"fmt"
	"math"

	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
	"github.com/stochwave/stochwave/swave/internal/model"
)

// Distribution is the law of a random variable.
type Distribution struct{ spec studyfile.Distribution }

// Uniform is the uniform law between low and high.
func Uniform(low, high float64) Distribution {
	return Distribution{studyfile.Distribution{Uniform: []float64{low, high}}}
}

// Normal is the normal law with that mean and standard deviation.
func Normal(mean, deviation float64) Distribution {
	return Distribution{studyfile.Distribution{Normal: []float64{mean, deviation}}}
}

func (d Distribution) law(name string) (law model.Law, err error) {
	switch uniform, normal := d.spec.Uniform, d.spec.Normal; {
	case len(uniform) == 2 && normal == nil:
		law = model.Law{Offset: uniform[0], Scale: uniform[1] - uniform[0]}
	case len(normal) == 2 && uniform == nil:
		law = model.Law{Normal: true, Offset: normal[0], Scale: normal[1]}
	default:
		law.Scale = -1
	}
	if !(law.Scale >= 0 && math.Abs(law.Offset)+law.Scale <= math.MaxFloat64) {
		err = fmt.Errorf("the random variable %.40q has no valid law; give uniform = [low, high] with low ≤ high, or normal = [mean, deviation] with deviation ≥ 0", name)
	}
	return law, err
}
