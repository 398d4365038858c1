package compute

import (
	"errors"

	"github.com/stochwave/stochwave/swave/internal/base/fault"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/nodal"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/scheme"
)

// NoiseSample is swave.NoiseSample, which documents it.
type NoiseSample struct {
	Geometry problem.Geometry
	DW       []float64
	nodal.Spectrum
}

// SampleNoise reads a study's problem, Step, Seed and Sample.
func SampleNoise(given study.Study) (sample NoiseSample, err error) {
	s := study.Study{
		Kind: study.Path, Problem: given.Problem, Scheme: scheme.Euler{},
		Settings: study.Settings{Step: given.Step, Seed: given.Seed, Sample: given.Sample},
	}
	err = fault.Guard(func() error {
		if err := s.Check(); err != nil {
			return err
		}
		sim, err := engine.New(s.Frozen(), nil)
		if err != nil {
			return err
		}
		m := sim.Runs[0].System
		if m.Modes() == 0 {
			return errors.New("the problem has no noise; add one, such as Noise: swave.WhiteNoise()")
		}
		increment := sim.FirstIncrement()
		spectrum, err := nodal.SpectrumOf(m, increment, s.Step)
		if err == nil {
			sample = NoiseSample{problem.GeometryOf(m.Mesh), increment, spectrum}
		}
		return err
	})
	return sample, err
}
