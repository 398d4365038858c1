package observe_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

func inAllNorms(problem swave.Problem, settings swave.Settings) *swave.Convergence {
	settings.AllNorms = true
	return Must(swave.ConvergenceStudy(problem, swave.CrankNicolson{}, settings))
}

// sineFrequency is that of sin(jπx) on (0, 1) in equal cells.
func sineFrequency(j, cells int) float64 {
	cos := math.Cos(math.Pi * float64(j) / float64(cells))
	return float64(cells) * math.Sqrt(6*(1-cos)/(2+cos))
}

// Every error is a multiple of the sine, so its norms are in known ratios, in any units.
func TestFurtherNormsOfASine(t *testing.T) {
	for _, c := range []struct{ length, speed, height float64 }{
		{1, 1, 1}, {1e-9, 3e8, 1e-30}, {1e9, 1e-6, 1e30},
	} {
		for _, isRandom := range []bool{false, true} {
			problem := swave.Problem{
				Mesh: swave.Interval(16).Scaled(c.length), T: c.length / c.speed,
				U0: Expr("H*sin(2*pi*x/L)"), A: Expr("c^2"),
				Parameters: map[string]float64{"H": c.height, "L": c.length, "c": c.speed},
			}
			omega := sineFrequency(2, 16) / c.length
			if isRandom {
				problem.A = Expr("w*c^2")
				problem.Random = map[string]swave.Distribution{"w": swave.Uniform(1, 2)}
			} else {
				omega *= c.speed
			}
			steps := []float64{problem.T / 32, problem.T / 64}
			got := inAllNorms(problem, swave.Settings{Steps: steps, Samples: 3})
			norm := math.Sqrt(c.length * (2 + math.Cos(math.Pi/8)) / 6)
			for i := range steps {
				Near(t, c, got.VDual.Errors[i].Value*omega/got.V.Errors[i].Value, 1, 1e-8)
				Near(t, c, got.UMax.Errors[i].Value*norm/got.U.Errors[i].Value, 1, 1e-8)
			}
			if HasNote(got, "zero-error") {
				t.Errorf("%v: true errors count as rounding", c)
			}
		}
	}
}

func TestFurtherNormsInSpace(t *testing.T) {
	problem := swave.Problem{Mesh: swave.Rectangle(4, 4), T: 0.5, U0: Expr("sin(pi*x)*sin(pi*y)")}
	got := inAllNorms(problem, swave.Settings{Step: 1.0 / 32, Refinements: 2})
	for _, rate := range []*swave.Rate{got.VDual, got.UMax} {
		if order := rate.Local[1].Value; math.Abs(order-2) > 0.25 {
			t.Errorf("the order is %v, want 2", order)
		}
	}
	for i, v := range got.V.Errors {
		if got.VDual.Errors[i].Value > v.Value/(math.Sqrt2*math.Pi) {
			t.Errorf("level %d breaks Poincaré's inequality", i)
		}
	}
}

func TestRoundingHasNoOrderInFurtherNorms(t *testing.T) {
	for _, length := range []float64{1e-9, 1, 1e9} {
		problem := swave.Problem{
			Mesh: swave.Interval(16).Scaled(length), T: length, U0: Expr("x*(L-x)"),
			Parameters: map[string]float64{"L": length},
		}
		settings := swave.Settings{Steps: []float64{length / 4, length / 8}, AllNorms: true}
		got := Must(swave.ConvergenceStudy(problem, swave.Trigonometric{}, settings))
		if !got.VDual.Order.None || !got.UMax.Order.None {
			t.Errorf("length %v: rounding has the orders %v and %v", length, got.VDual, got.UMax)
		}
	}
}

func TestTablesShowTheNormsThatMeanSomething(t *testing.T) {
	for _, c := range []struct {
		noise    swave.Noise
		sigma    string
		allNorms bool
		want     string
	}{
		{swave.SineModes(1), "1", false, "v"},
		{swave.SineModes(1), "1", true, "v, v (H⁻¹), u (max)"},
		{swave.WhiteNoise(), "1", false, "v (H⁻¹)"},
		{swave.WhiteNoise(), "1", true, "v (H⁻¹), u (max)"},
		{swave.WhiteNoise(), "0", false, "v"},
		{swave.SmoothedNoise(0.5, 0), "1", false, "v (H⁻¹)"},
		{swave.SmoothedNoise(0.6, 0), "1", false, "v"},
	} {
		problem := With(Small(c.sigma), func(p *swave.Problem) { p.Noise = c.noise })
		settings := swave.Settings{
			Steps: swave.Dyadic(2, 3), Samples: 20, AllNorms: c.allNorms, Out: t.TempDir(),
			Compare: []swave.Scheme{swave.Corrected{}},
		}
		got := Must(swave.ConvergenceStudy(problem, swave.Euler{}, settings))
		var names []string
		for pair := range slices.Chunk(got.Table().Columns[6:], 2) {
			names = append(names, strings.TrimPrefix(pair[0], "error "))
		}
		if strings.Join(names, ", ") != c.want {
			t.Errorf("got the columns %q, want %s", names, c.want)
		}
		if got.RoughV && got.Table().Rows[0][6] != got.VDual.Errors[0] {
			t.Error("the column of H⁻¹ holds another norm")
		}
		if AsJSON(Must(swave.Load[*swave.Convergence](settings.Out))) != AsJSON(got) {
			t.Errorf("%s: the loaded result differs", c.want)
		}
	}
}

// A quarter of a sine is an eigenfunction with one free end, and is largest there.
func TestMaximumNormSeesTheFirstAndTheLastNode(t *testing.T) {
	for fixed, u0 := range map[string]string{"x < 0.1": "sin(pi*x/2)", "x > 0.9": "cos(pi*x/2)"} {
		problem := swave.Problem{Mesh: swave.Interval(4), T: 1, U0: Expr(u0)}
		problem.Boundary.Fixed = []string{fixed}
		got := inAllNorms(problem, swave.Settings{Steps: []float64{0.125}})
		norm := math.Sqrt((2 + math.Cos(math.Pi/8)) / 6)
		Near(t, u0, got.UMax.Errors[0].Value*norm/got.U.Errors[0].Value, 1, 1e-10)
	}
}
