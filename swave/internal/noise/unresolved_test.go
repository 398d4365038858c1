package noise_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// varianceAtMiddle returns the variance of u(1, ½) that one mode causes on an even mesh. The
// response to it is Σ weight·sin(ωt)/ω, over the mesh's eigenfunctions.
func varianceAtMiddle(space *swave.Space, mode []float64) float64 {
	cells := len(mode) - 1
	var weights, omegas []float64
	for i := 1; i < cells; i++ {
		phi := make([]float64, cells+1)
		for node := range phi {
			phi[node] = math.Sin(float64(i) * math.Pi * float64(node) / float64(cells))
		}
		mass := space.Inner(phi, phi)
		weights = append(weights, space.Inner(mode, phi)*phi[cells/2]/mass)
		omegas = append(omegas, math.Sqrt(space.InnerGrad(phi, phi)/mass))
	}
	const times = 1000
	variance := 0.0
	for n := range times {
		response := 0.0
		for i, omega := range omegas {
			response += weights[i] * math.Sin(omega*(float64(n)+0.5)/times) / omega
		}
		variance += response * response / times
	}
	return variance
}

// The expected values come from an independent NumPy model, and are exact in time.
func TestManySineModesGiveTheVarianceOfWhiteNoise(t *testing.T) {
	mesh := swave.Interval(16)
	for count, want := range map[int]float64{15: 0.1194, 64: 0.1201, 256: 0.1201} {
		space := Must(swave.NewSpace(Forced(mesh, swave.SineModes(count))))
		variance := 0.0
		for j := range count {
			variance += varianceAtMiddle(space, modeOf(space, j, count))
		}
		Near(t, fmt.Sprint("the variance with ", count, " modes"), variance, want, 0.5e-4)
	}
	settings := swave.Settings{Step: 1.0 / 64, Samples: 4000, Probes: [][]float64{{0.5}}}
	e := Must(swave.EnergyTrace(Forced(mesh, swave.SineModes(64)), swave.Trigonometric{}, settings))
	Near(t, "the sampled variance", e.Probes[0].Variance[64], 0.1201, 4*0.12*math.Sqrt(2.0/4000))
}

func TestExactlyTheModesBeyondTheMeshAreCounted(t *testing.T) {
	modes := func(texts ...string) swave.Noise {
		var functions []swave.Function
		for _, text := range texts {
			functions = append(functions, Expr(text))
		}
		return swave.Modes(functions...)
	}
	goMode := swave.Func(func(p swave.Point) float64 { return math.Sin(31 * math.Pi * p.X) })
	resolved := modes("1", "0", "x < 0.5", "sqrt(x)", "cos(16*pi*x)", "exp(-100*(x-0.5)^2)")
	tooFine := modes("cos(32*pi*x)", "sin(pi*x) + sin(33*pi*x)/2", "exp(-1e5*(x-0.5)^2)")
	tooFineInPlane := modes("sin(pi*x)*sin(5*pi*y)", "sin(8*pi*x)*sin(4*pi*y)")
	for i, c := range []struct {
		mesh  swave.Mesh
		noise swave.Noise
		want  string
	}{
		{swave.Interval(2), swave.SineModes(1), ""},
		{swave.Interval(16), swave.SineModes(15), ""},
		{swave.Interval(16), swave.SineModes(500), "485 of the 500"},
		{swave.Interval(400).Scaled(1e-9), swave.SineModes(402), "3 of the 402"},
		{swave.Interval(16), resolved, ""},
		{swave.Interval(16), tooFine, "3 of the 3"},
		{swave.Interval(16), swave.Modes(goMode), "1 of the 1"},
		{swave.GradedInterval(64, 4), modes("sin(3*pi*x)", "sin(30*pi*x)"), "1 of the 2"},
		{swave.Rectangle(8, 4), modes("sin(7*pi*x)*sin(3*pi*y)"), ""},
		{swave.Rectangle(8, 4), tooFineInPlane, "2 of the 2"},
		{swave.Box(3, 3, 3), swave.SineModes(10), "3 of the 10"},
		{swave.Disc(4), modes("cos(3*x)", "cos(40*y)"), "1 of the 2"},
	} {
		got := NoteText(OneStep(Forced(c.mesh, c.noise)), "unresolved-modes")
		if !strings.HasPrefix(got, c.want) || c.want == "" && got != "" {
			t.Errorf("case %d: the note is %q, want %q", i, got, c.want)
		}
	}
}

func TestProjectionKeepsAModesMoments(t *testing.T) {
	meshes := []swave.Mesh{swave.GradedInterval(5, 2), swave.Rectangle(3, 2), swave.Box(2, 2, 2)}
	for _, mesh := range meshes {
		space := Must(swave.NewSpace(Forced(mesh, swave.Modes(Expr("sin(13*pi*x)")))))
		mode := modeOf(space, 0, 1)
		x := space.At(Expr("x"), mode, mode, 0)
		Near(t, "∫ x sin(13πx) dx", space.Inner(mode, x), 1/(13*math.Pi), 1e-9)
	}
}

func TestRefinementStudyProjectsOnItsCoarseMeshes(t *testing.T) {
	// Interpolated on four cells, this mode would be −sin(πx), with an error of about 0.2.
	problem := Forced(swave.Interval(4), swave.Modes(Expr("sin(7*pi*x)")))
	settings := swave.Settings{Step: 1.0 / 32, Refinements: 2, Samples: 100}
	c := Must(swave.ConvergenceStudy(problem, swave.CrankNicolson{}, settings))
	if !HasNote(c, "unresolved-modes") || c.U.Errors[0].Value > 0.04 {
		t.Errorf("got %v", c)
	}
}

func TestShortCovarianceKeepsItsIntegral(t *testing.T) {
	// For a short kernel, the variance of ∫ W sin(πx) dx is ½ ∫ q dr.
	const length = 0.01
	problem := Forced(swave.Interval(16), swave.Covariance(Expr("exp(-r^2/0.01^2)"), 0.9999))
	path := OneStep(problem)
	count := countModes(problem)
	space := Must(swave.NewSpace(problem))
	sine := space.At(Expr("sin(pi*x)"), path.U[0], path.U[0], 0)
	variance := 0.0
	for j := range count {
		variance += math.Pow(space.Inner(modeOf(space, j, count), sine), 2)
	}
	want := length * math.Sqrt(math.Pi) / 2
	Near(t, "the variance", variance, want, 0.02*want)
	problem.Noise = swave.Covariance(Expr("exp(-r/1e-9)"), 0)
	rough := OneStep(problem)
	if !HasNote(path, "unresolved-modes") || !HasNote(rough, "unresolved-modes") ||
		!strings.Contains(NoteText(rough, "covariance"), "default is 0.99") {
		t.Errorf("got\n%v\n%v", path, rough)
	}
}

func TestDataThatTheMeshCannotFollowGetANote(t *testing.T) {
	for name, change := range map[string]func(*swave.Problem){
		"u0": func(p *swave.Problem) { p.U0 = Expr("sin(15*pi*x)") },
		"v0": func(p *swave.Problem) { p.V0 = Expr("sin(8*pi*x)") },
		"σ":  func(p *swave.Problem) { p.Sigma = Expr("u*cos(16*pi*x)") },
		"a":  func(p *swave.Problem) { p.A = Expr("1 + 0.9*cos(32*pi*x)") },
	} {
		path := OneStep(With(Small("u"), change))
		note := NoteText(path, "unresolved-data")
		if !strings.HasPrefix(note, name) || HasNote(path, "boundary-data") {
			t.Errorf("%s: got %v", name, path.Notes)
		}
	}
}
