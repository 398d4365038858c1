package problem_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// laidAlong puts a flat mesh's axes along orthonormal directions.
func laidAlong(flat swave.Mesh, directions [][]float64) swave.Mesh {
	g := OneStep(swave.Problem{Mesh: flat, T: 1}).Geometry
	var points [][]float64
	for _, p := range g.Points {
		points = append(points, pointAlong(p, directions))
	}
	return swave.Geometry{Points: points, Cells: g.Cells}.Mesh()
}

func pointAlong(p []float64, directions [][]float64) []float64 {
	point := make([]float64, len(directions[0]))
	for i, direction := range directions {
		floats.AddScaled(point, p[i], direction)
	}
	return point
}

// inFrame writes P and Q as the coordinates along the directions, and S as the slope along P.
func inFrame(text string, directions [][]float64) swave.Function {
	along := func(direction []float64, prefix string) string {
		sum := "(0"
		for axis, share := range direction {
			sum += fmt.Sprintf("+(%v)*%s%c", share, prefix, "xyz"[axis])
		}
		return sum + ")"
	}
	first := directions[0]
	last := directions[len(directions)-1]
	names := []string{"P", along(first, ""), "Q", along(last, ""), "S", along(first, "u_")}
	return Expr(strings.NewReplacer(names...).Replace(text))
}

// figuresAlong returns energies, an observable and a probe of a wave in a frame.
func figuresAlong(mesh swave.Mesh, directions [][]float64, noise string) []float64 {
	f := func(text string) swave.Function { return inFrame(text, directions) }
	p := swave.Problem{
		Mesh: mesh.Refined(1), T: 0.5,
		U0: f("sin(pi*P)*sin(pi*Q)"), A: f("1+P"), Sigma: Expr("1+u"),
		Noise: map[string]swave.Noise{
			"sines":  swave.SineModes(3),
			"modes":  swave.Modes(f("P*Q"), f("sin(40*P)")),
			"kernel": swave.Covariance(Expr("exp(-r^2)"), 0.99),
			"rough":  swave.SmoothedNoise(1, 1),
		}[noise],
	}
	settings := swave.Settings{Step: 0.125, Samples: 16}
	exact := ExactFinalEnergy(p, swave.CrankNicolson{}, settings)
	settings.Probes = [][]float64{pointAlong([]float64{0.3, 0.45}, directions)}
	settings.Observe = map[string]swave.Function{"slope": f("S^2 + P*S")}
	e := Must(swave.EnergyTrace(p, swave.CrankNicolson{}, settings))
	return slices.Concat([]float64{exact}, e.Total, e.Probes[0].Mean, e.Observed["slope"].Mean)
}

func TestTiltedMeshesGiveTheFiguresOfFlatOnes(t *testing.T) {
	skew := [][]float64{{2. / 3, 2. / 3, -1. / 3}, {-1. / 3, 2. / 3, 2. / 3}}
	frames := [][][]float64{
		skew, skew[:1], {{0, 1}}, {{-0.6, 0.8}}, {{0, 1, 0}, {0, 0, 1}}, {{1, 0, 0}, {0, 1, 0}},
	}
	if testing.Short() {
		frames = frames[:2]
	}
	for _, directions := range frames {
		flat := swave.Interval(40)
		axes := [][]float64{{1}}
		if len(directions) == 2 {
			flat = swave.Rectangle(4, 3)
			axes = [][]float64{{1, 0}, {0, 1}}
		}
		for _, noise := range []string{"sines", "modes", "kernel", "rough"} {
			if noise == "sines" && len(directions) == 2 && directions[0][2] != 0 {
				continue
			}
			want := figuresAlong(flat, axes, noise)
			for i, got := range figuresAlong(laidAlong(flat, directions), directions, noise) {
				Near(t, fmt.Sprint(noise, directions, i), got, want[i], 1e-9)
			}
		}
	}
}

// On the upper half of the unit sphere, z vanishes at the rim and −Δz = 2z.
func TestHemisphereHasItsFrequency(t *testing.T) {
	var gaps []float64
	for times := range 2 {
		p := swave.Problem{Mesh: hemisphere(8 << times), T: 1, U0: Expr("z")}
		settings := swave.Settings{Step: 1.0 / 256, Every: 256, Probes: [][]float64{{0, 0, 1}}}
		e := Must(swave.EnergyTrace(p, swave.CrankNicolson{}, settings))
		gaps = append(gaps, e.Total[1]-2*math.Pi/3)
		Near(t, "u at the pole", e.Probes[0].Mean[1], math.Cos(math.Sqrt2), 0.02)
	}
	Near(t, "the order of the energy", math.Log2(gaps[0]/gaps[1]), 2, 0.1)
}

// hemisphere bends a disc.
func hemisphere(rings int) swave.Mesh {
	g := OneStep(swave.Problem{Mesh: swave.Disc(rings), T: 1}).Geometry
	for i, p := range g.Points {
		sinPolar, cosPolar := math.Sincos(math.Pi / 2 * math.Hypot(p[0], p[1]))
		sin, cos := math.Sincos(math.Atan2(p[1], p[0]))
		g.Points[i] = []float64{sinPolar * cos, sinPolar * sin, cosPolar}
	}
	return g.Mesh()
}

func TestACutSphereRefinesOntoItsEllipsoid(t *testing.T) {
	dome := swave.Sphere(2).Scaled(1, 2, 3).Without("z < 0").Refined(1)
	p := swave.Problem{Mesh: dome, T: 1, Sigma: Expr("1"), Noise: swave.SmoothedNoise(2, 1)}
	for _, point := range OneStep(p).Geometry.Points {
		Near(t, point, math.Hypot(point[0], math.Hypot(point[1]/2, point[2]/3)), 1, 1e-15)
	}
	settings := swave.Settings{Step: 1.0 / 16, Refinements: 2, Samples: 16}
	if testing.Short() {
		settings.Refinements = 1
	}
	c := Must(swave.ConvergenceStudy(p, swave.CrankNicolson{}, settings))
	// The jagged rim has re-entrant corners, which allow an order between 1 and 2.
	if !(c.U.Order.Value > 1) {
		t.Errorf("the order in L² is %v", c.U.Order.Value)
	}
}

func TestFaultsOfSurfacesNameTheRemedy(t *testing.T) {
	arc := swave.Geometry{
		Points: [][]float64{{0, 0}, {1, 1}, {2, 0}},
		Cells:  [][]int{{0, 1}, {1, 2}},
	}
	for words, p := range map[string]swave.Problem{
		"at least 1":       {Mesh: swave.Sphere(0)},
		"use fewer":        {Mesh: swave.Sphere(1 << 20)},
		"or 3":             {Mesh: swave.Sphere(1).Scaled(1, 2)},
		"swave.Covariance": {Mesh: swave.Sphere(2), Noise: swave.SineModes(1)},
		"straight line":    {Mesh: arc.Mesh(), Noise: swave.SineModes(1)},
		"x and y only":     {Mesh: arc.Mesh(), U0: Expr("z")},
	} {
		p.T = 1
		_, err := swave.RunScheme(p, swave.Euler{}, swave.Settings{Step: 1})
		Refused(t, err, words)
	}
}
