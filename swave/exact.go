package swave

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
	"github.com/stochwave/stochwave/swave/internal/base/progress"
	"github.com/stochwave/stochwave/swave/internal/engine/moments"
	"github.com/stochwave/stochwave/swave/internal/model"
)

// Equation stands in ExactEnergy for no scheme at all: the equation that is discrete in space and continuous in time.
type Equation struct{}

// Info implements Scheme.
func (Equation) Info() SchemeInfo { return SchemeInfo{Name: "equation"} }

// Advance implements Scheme.
func (Equation) Advance(s *Step) {
	s.Refuse("only ExactEnergy takes it; choose a scheme such as the corrected one")
}

// ExactEnergy is EnergyTrace without sampling error, for F and σ that are affine in u and v, on up to 600 nodes.
// With Equation{} for the scheme, settings.Step only sets the times to record.
func ExactEnergy(problem Problem, scheme Scheme, settings Settings) (*Energy, error) {
	return runAs[*Energy](exactEnergyStudy, problem, scheme, settings)
}

// ExactConvergence is ConvergenceStudy without sampling error, for F and σ that are affine in u and v.
// Its time grows with the square of the nodes and of the modes; it is meant for a few dozen nodes.
func ExactConvergence(problem Problem, scheme Scheme, settings Settings) (*Convergence, error) {
	return runAs[*Convergence](exactConvergenceStudy, problem, scheme, settings)
}

// trackExact returns a function that reports the finished share, and an error once the run is to stop.
func trackExact(study Study) (tick func(done float64) error, stop func()) {
	var share atomic.Uint64
	ctx, stop := progress.Track(study.Settings.Context, study.Settings.Progress, func() float64 { return math.Float64frombits(share.Load()) })
	return func(done float64) error {
		share.Store(math.Float64bits(done))
		return context.Cause(ctx)
	}, stop
}

func counting(tick func(float64) error, total int) moments.Tick {
	done := 0
	return func() error {
		done++
		return tick(float64(done) / float64(total))
	}
}

func exactRecord(study Study, problem problemTraits) Record {
	idle := study.idleSettings()
	study.Settings.Samples = 0
	record := newRecord(study, 0)
	record.Exact, record.Notes = true, idle
	problem.noteAssumptions(&record, study.schemes())
	return record
}

func computeExactEnergy(study Study) (Result, error) {
	m, err := study.model()
	if err != nil {
		return nil, err
	}
	times, err := study.Settings.schedule(m.Spec.T)
	if err != nil {
		return nil, err
	}
	traits, err := examine(m, study.Settings)
	if err != nil {
		return nil, err
	}
	e := &Energy{Record: exactRecord(study, traits), Time: times.times(m.Spec.T)}
	tick, stop := trackExact(study)
	defer stop()
	var norms []moments.Norms
	if _, continuous := study.Scheme.(Equation); continuous {
		norms, err = moments.OfEquation(m, e.Time, func(t float64) error { return tick(t / m.Spec.T) })
	} else {
		norms, err = exactNormsOfScheme(m, study.Scheme, times, tick)
	}
	if err != nil {
		return nil, err
	}
	for _, n := range norms {
		e.Kinetic, e.Elastic, e.Total = append(e.Kinetic, n[normV]/2), append(e.Elastic, n[normGradU]/2), append(e.Total, (n[normV]+n[normGradU])/2)
	}
	zeros := make([]float64, len(norms))
	e.KineticMargin, e.ElasticMargin, e.TotalMargin = zeros, slices.Clone(zeros), slices.Clone(zeros)
	return e, nil
}

func exactNormsOfScheme(m *model.Model, scheme Scheme, times schedule, tick func(float64) error) (recorded []moments.Norms, err error) {
	plan, err := compile(m, scheme, times.steps)
	if err != nil {
		return nil, err
	}
	all, err := moments.OfScheme(plan, counting(tick, times.steps))
	for step, norms := range all {
		if _, wanted := times.index(step); wanted {
			recorded = append(recorded, norms)
		}
	}
	return recorded, err
}

func computeExactConvergence(study Study) (Result, error) {
	c, err := newConvergence(study)
	if err != nil {
		return nil, err
	}
	reference := c.runs[0]
	if c.problem, err = examine(reference.Model, study.Settings); err != nil {
		return nil, err
	}
	report, stop := trackExact(study)
	defer stop()
	work := 0
	for _, r := range c.runs {
		work += r.Steps + reference.Steps
	}
	tick := counting(report, work)
	own, err := moments.OfScheme(reference.Plan, tick)
	if err != nil {
		return nil, err
	}
	squares := make([][normCount]meanSquare, len(c.runs))
	for i, r := range c.runs[1:] {
		theirs, err := moments.OfScheme(r.Plan, tick)
		if err != nil {
			return nil, err
		}
		products, err := moments.Products(reference.Plan, r.Plan, tick)
		if err != nil {
			return nil, err
		}
		for norm := range normCount {
			worst, size := 0.0, 0.0
			for n := range theirs {
				worst, size = max(worst, own[n*reference.Steps/r.Steps][norm]+theirs[n][norm]-2*products[n][norm]), max(size, theirs[n][norm])
			}
			// The difference of the moments keeps half the digits of a sampled error.
			squares[i+1][norm] = meanSquare{Estimate: stats.Estimate{Value: worst}, floor: roundingLevel * size}
		}
	}
	return c.assemble(exactRecord(c.study, c.problem), func(int) bool { return true }, func(run, norm int) meanSquare { return squares[run][norm] }), nil
}
