package analysis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/stochwave/stochwave/swave/internal/analysis/multilevel"
	"github.com/stochwave/stochwave/swave/internal/analysis/stats"
	"github.com/stochwave/stochwave/swave/internal/base/note"
	"github.com/stochwave/stochwave/swave/internal/engine"
	"github.com/stochwave/stochwave/swave/internal/engine/observe"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

// Unknown stands for a bound that the samples do not give, as JSON has no infinity.
const Unknown = math.MaxFloat64

// Expectation is a multilevel estimate, which swave.Multilevel shows.
type Expectation struct {
	Mean          float64  `json:"mean"`
	Margin        float64  `json:"margin"`
	Bias          float64  `json:"bias"`
	Met           bool     `json:"met"`
	Covers        []string `json:"covers"`
	Levels        []Level  `json:"levels"`
	WeakOrder     Estimate `json:"weak_order"`
	VarianceOrder Estimate `json:"variance_order"`
	Work          float64  `json:"work"`
	PlainWork     float64  `json:"plain_work"`
}

// Level is one term of it.
type Level struct {
	Step          float64 `json:"step"`
	MeshSize      float64 `json:"mesh_size,omitempty"`
	Samples       int     `json:"samples"`
	Mean          float64 `json:"mean"`
	Margin        float64 `json:"margin"`
	Variance      float64 `json:"variance"`
	Cost          float64 `json:"cost"`
	PlainMean     float64 `json:"plain_mean"`
	PlainMargin   float64 `json:"plain_margin"`
	PlainVariance float64 `json:"plain_variance"`
}

// Climb is how an expectation has gone.
type Climb struct {
	// Study is the one that was asked for.
	Study  study.Study
	Ladder *multilevel.Ladder
	// Outcomes holds the latest of each term without failures, and Failed the latest with some.
	Outcomes map[study.Term]*engine.Outcome
	Failed   *engine.Outcome
	// Interrupted says that the context ended the climb, and Obstacle is anything else that did.
	Interrupted bool
	Obstacle    error
	// Unseen says what the first levels do not see, and Notes are those of the finest level.
	Unseen string
	Notes  note.List
}

// Record tells the ladder of the samples that a request has added to a term.
func (c *Climb) Record(request multilevel.Request, o *engine.Outcome) {
	// The first run is on the term's level, and a second on the one below.
	for below, run := range o.Runs {
		if run.Failures.Count > 0 {
			c.Failed = o
			c.Ladder.Drop(request.Level-below, request)
			return
		}
	}
	c.Outcomes[request.Term] = o
	own := o.Runs[len(o.Runs)-1].Named(observe.Functional)
	value := o.Runs[0].Named(observe.Functional)
	measured := multilevel.Measured{Own: atEnd(own, o.Samples), Value: atEnd(value, o.Samples)}
	for at, mean := range own.Mean {
		measured.Gap = max(measured.Gap, math.Abs(mean)-3*own.StandardError[at])
		measured.Reach = max(measured.Reach, math.Abs(value.Mean[at]))
	}
	measured.Swing = slices.Max(value.Mean) - slices.Min(value.Mean)
	c.Ladder.Record(request.Term, measured)
}

func atEnd(s *engine.Series, samples int) multilevel.Moments {
	last := len(s.Mean) - 1
	return multilevel.NewMoments(samples, s.Mean[last], s.StandardError[last], s.Peak[last])
}

// Report analyses the samples so far.
func (c *Climb) Report() *Report {
	l := c.Ladder
	r := &Report{Study: c.Study.Recorded()}
	r.Partial = c.Interrupted
	e := &Expectation{
		Mean: l.Mean(), Margin: l.Margin(), Bias: min(l.Bias(), Unknown),
		Met:    l.Verdict == multilevel.Met,
		Covers: []string{"sampling", "step"},
		Work:   l.Work(), PlainWork: min(l.PlainWork(), Unknown),
	}
	r.Expectation = e
	if c.Study.RefineMesh {
		e.Covers = append(e.Covers, "mesh")
	}
	for _, level := range l.Levels() {
		e.Levels = append(e.Levels, c.levelOf(level))
		r.Samples += level.Own.Samples
	}
	if _, share := l.Heaviest(); share > 0 || e.Levels == nil || l.Verdict == multilevel.HeavyTails ||
		l.Verdict == multilevel.NoEvent {
		e.Margin = Unknown
	}
	if l.Verdict == multilevel.Distorted {
		e.Bias += l.BiasOfDomain()
	}
	e.WeakOrder, e.VarianceOrder = ordersOf(l.Levels())
	if l.Verdict == multilevel.NotFinite {
		r.Samples = c.Failed.Samples
		r.listFailures(c.Failed)
	}
	c.addNotes(r)
	return r
}

func (c *Climb) levelOf(level multilevel.Level) Level {
	run := c.Outcomes[level.Term].Runs[0]
	variance := func(m multilevel.Moments) float64 {
		return min(m.Deviation()*m.Deviation(), math.MaxFloat64)
	}
	return Level{
		Step: run.Step, MeshSize: run.MeshSize,
		Samples: level.Own.Samples, Cost: c.Ladder.CostOf(level.Term),
		Mean: level.Own.Mean, Margin: level.Own.Margin, Variance: variance(level.Own),
		PlainMean: level.Value.Mean, PlainMargin: level.Value.Margin,
		PlainVariance: variance(level.Value),
	}
}

// ordersOf fits the powers of the step at which the corrections' means and variances fall.
func ordersOf(levels []multilevel.Level) (weak, variance Estimate) {
	var means, variances halvings
	for _, level := range levels {
		if !level.Correction || level.IsRounding() {
			continue
		}
		if level.Own.StandsOut() {
			means.add(level.Level, math.Abs(level.Own.Mean))
		}
		if level.Own.Error > 0 {
			variances.add(level.Level, level.Own.Deviation())
		}
	}
	return means.order(1), variances.order(2)
}

// halvings holds the binary logarithms of a quantity on some levels.
type halvings struct{ levels, logs []float64 }

func (h *halvings) add(level int, size float64) {
	h.levels = append(h.levels, float64(level))
	h.logs = append(h.logs, math.Log2(size))
}

// order fits that of a power of the quantity, by least squares. The slope's standard error is
// √(Σ residual² / ((n − 2) Σ (level − mean level)²)), so it takes three levels.
func (h halvings) order(power float64) Estimate {
	n := len(h.levels)
	if n < 3 {
		return Estimate{None: true}
	}
	offset, slope := stat.LinearRegression(h.levels, h.logs, nil, false)
	scatter := 0.0
	for i, level := range h.levels {
		scatter = math.Hypot(scatter, h.logs[i]-offset-slope*level)
	}
	spread := stat.StdDev(h.levels, nil) * math.Sqrt(float64((n-1)*(n-2)))
	return PlusMinus(-power*slope, power*stats.Student(n-1)*scatter/spread)
}
