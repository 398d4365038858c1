package noise_test

import (
	"math"
	"path/filepath"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

const fallingSines = "sqrt(2)*sin(j*pi*x)/j"

func TestSeriesIsTheSameAsTextGoFunctionAndList(t *testing.T) {
	const count = 120
	sine := func(j, x float64) float64 { return math.Sqrt2 * math.Sin(j*math.Pi*x) / j }
	var listed []swave.Function
	for j := range count {
		mode := func(p swave.Point) float64 { return sine(float64(j+1), p.X) }
		listed = append(listed, swave.Func(mode))
	}
	indexed := swave.Func(func(p swave.Point) float64 { return sine(p.Get("j"), p.X) })
	for name, noise := range map[string]swave.Noise{
		"text": swave.ModeSeries(Expr(fallingSines), count),
		"Go":   swave.ModeSeries(indexed, count),
		"list": swave.Modes(listed...),
	} {
		space := Must(swave.NewSpace(Forced(swave.Interval(128), noise)))
		for _, j := range []int{1, 2, 77, count} {
			Near(t, name, modeOf(space, j-1, count)[5], sine(float64(j), 5.0/128), 1e-12)
		}
	}
}

// A mesh that is uneven by a hair keeps the table.
func TestTransformAndTableGiveTheSameStudies(t *testing.T) {
	settings := swave.Settings{Step: 1.0 / 16, Samples: 20, Seed: 1}
	schemes := []swave.Scheme{swave.Euler{}, swave.Paper{Alpha: 1}, swave.Corrected{}}
	even := Section6("sin(u) + 1")
	even.Mesh = swave.Interval(32)
	even.Noise = swave.ModeSeries(Expr(fallingSines), 80)
	for _, change := range []func(*swave.Problem){
		func(*swave.Problem) {},
		func(p *swave.Problem) {
			p.Random = map[string]swave.Distribution{"c": swave.Uniform(1, 2)}
			p.A = Expr("c + x")
		},
	} {
		problem := With(even, change)
		uneven := problem
		uneven.Mesh = swave.GradedInterval(32, 1+1e-11)
		for _, scheme := range schemes {
			want := FinalEnergy(uneven, scheme, settings).Value
			Near(t, scheme, FinalEnergy(problem, scheme, settings).Value/want, 1, 1e-8)
		}
	}
}

func TestFaultsInASeriesAreNamed(t *testing.T) {
	run := func(mode string, count int, change func(*swave.Problem)) error {
		problem := With(Forced(swave.Interval(64), swave.ModeSeries(Expr(mode), count)), change)
		_, err := swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 1})
		return err
	}
	asItIs := func(*swave.Problem) {}
	for _, c := range []struct {
		mode  string
		count int
		words []string
	}{
		{"sin(pi*x)", 5, []string{"does not depend on j", "use the index"}},
		{"sin(n*pi*x)/n", 5, []string{"the index of the series is j"}},
		{"sin(k*pi*x)", 1, []string{"the index of the series is j"}},
		{"sin(i*pi*x)/j", 99, []string{"the index of the series is j"}},
		{"sin(j*pi*x)/(j - 70)", 99, []string{"mode 70"}},
		{"sin(j*pi*x)/log(j)", 5, []string{"mode 1"}},
		{"sin(j*pi*x)*x^(60 - j)", 99, []string{"mode 61", "finite"}},
		{"sin(j*pi*x)*exp(10*j)", 72, []string{"mode 71"}},
		{fallingSines, 0, []string{"count of 1 or more"}},
		{fallingSines, -3, []string{"-3 modes", "between 1 and"}},
		{fallingSines, math.MaxInt, []string{"between 1 and"}},
		{"", 5, []string{"formula in j"}},
	} {
		Refused(t, run(c.mode, c.count, asItIs), c.words...)
	}
	named := func(name string) func(*swave.Problem) {
		return func(p *swave.Problem) { p.Parameters = map[string]float64{name: 2} }
	}
	Refused(t, run(fallingSines, 5, named("j")), "also a parameter", "rename")
	Refused(t, run(fallingSines, 5, func(p *swave.Problem) {
		p.Random = map[string]swave.Distribution{"j": swave.Uniform(1, 2)}
	}), "rename")
	Refused(t, run("sin(k*pi*x)", 5, named("k")), "does not depend on j")
	MustDo(run("sin(j*pi*x)/j^k", 5, named("k")))
	MustDo(run("sin(ceil(j/2)*pi*x)", 5, asItIs))
	MustDo(run("sin(pi*x)", 1, asItIs))
	MustDo(run("0*j", 1, asItIs))
	MustDo(run("sin(j*pi*x)*(j > 99)", 99, asItIs))
	MustDo(run("sin(j*pi*x)*exp(-j^2)", 99, asItIs))
}

func TestSeriesIsInStudyFilesAndInTheCacheKey(t *testing.T) {
	t.Setenv("SWAVE_CACHE", t.TempDir())
	study := SmallStudy(0.25)
	study.Settings.Samples = 3
	seen := map[float64]bool{}
	for _, noise := range []swave.Noise{
		swave.ModeSeries(Expr(fallingSines), 60),
		swave.ModeSeries(Expr(fallingSines), 61),
		swave.ModeSeries(Expr(fallingSines+"^2"), 61),
	} {
		study.Problem.Noise = noise
		seen[FinalEnergy(study.Problem, study.Scheme, study.Settings).Value] = true
		path := filepath.Join(t.TempDir(), "study.toml")
		MustDo(study.WriteFile(path))
		read := Must(swave.ReadStudy(path))
		read.Settings.NoCache = true
		if AsJSON(Must(read.Run())) != AsJSON(Must(study.Run())) {
			t.Error("the file gives another result")
		}
	}
	if len(seen) != 3 {
		t.Errorf("three series have %d energies", len(seen))
	}
}

func TestManySinesNeedNoTable(t *testing.T) {
	t.Setenv("SWAVE_MEMORY_MB", "65")
	settings := swave.Settings{Step: 1}
	even := Forced(swave.Interval(4096).Scaled(0.3), swave.SineModes(2000))
	Must(swave.RunScheme(even, swave.Euler{}, settings))
	graded := Forced(swave.GradedInterval(4096, 2), swave.SineModes(2000))
	_, err := swave.RunScheme(graded, swave.Euler{}, settings)
	Refused(t, err, "memory")
}
