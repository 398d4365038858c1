package swavetest

import (
	"slices"

	"github.com/stochwave/stochwave/swave"
)

var Expr = swave.Expr

// Small has one mode on eight cells.
func Small(sigma string) swave.Problem {
	return swave.Problem{
		Mesh:  swave.Interval(8),
		T:     1,
		U0:    Expr("sin(pi*x)"),
		Sigma: Expr(sigma),
		Noise: swave.SineModes(1),
	}
}

// SmallStudy is the energy of Small("u") by Euler's scheme.
func SmallStudy(step float64) swave.Study {
	return swave.Study{
		Kind:     "energy",
		Problem:  Small("u"),
		Scheme:   swave.Euler{},
		Settings: swave.Settings{Step: step},
	}
}

// Laws is the type of Problem.Random.
type Laws = map[string]swave.Distribution

// Section6 has the paper's data.
func Section6(sigma string) swave.Problem {
	return swave.Problem{
		Mesh:  swave.Interval(128),
		T:     1,
		U0:    Expr("sin(2*pi*x)"),
		V0:    Expr("sin(3*pi*x)"),
		Sigma: Expr(sigma),
		Noise: swave.SineModes(3),
	}
}

// Forced starts at rest, and has additive noise.
func Forced(mesh swave.Mesh, noise swave.Noise) swave.Problem {
	return swave.Problem{Mesh: mesh, T: 1, Sigma: Expr("1"), Noise: noise}
}

// Observing takes names and formulas in turn.
func Observing(settings swave.Settings, pairs ...string) swave.Settings {
	settings.Observe = map[string]swave.Function{}
	for pair := range slices.Chunk(pairs, 2) {
		settings.Observe[pair[0]] = Expr(pair[1])
	}
	return settings
}

// RandomMembrane has random data, a random anisotropic medium and a covariance kernel.
func RandomMembrane() swave.Problem {
	return swave.Problem{
		Mesh:    swave.LShape(4).Refined(1),
		T:       1,
		U0:      Expr("b*sin(2*pi*x)*sin(2*pi*y)"),
		Sigma:   Expr("u"),
		Noise:   swave.Covariance(Expr("exp(-r^2)"), 0.9),
		AMatrix: [][]swave.Function{{Expr("c + x"), Expr("c/4")}, {Expr("c/4"), Expr("1")}},
		Random:  Laws{"c": swave.Uniform(1, 2), "b": swave.Normal(1, 0.1)},
	}
}

var AllSchemes = []swave.Scheme{
	swave.Paper{},
	swave.Paper{Alpha: 1},
	swave.Paper{Alpha: 1, PrintedStart: true},
	swave.Corrected{},
	swave.CrankNicolson{},
	swave.Milstein{},
	swave.Trigonometric{},
	swave.Leapfrog{},
	swave.Euler{},
	swave.Taylor{},
	swave.AVF{},
}

// SchemeFunc is a scheme of a user's own.
type SchemeFunc func(*swave.Step)

func (SchemeFunc) Info() swave.SchemeInfo  { return swave.SchemeInfo{Name: "mine"} }
func (f SchemeFunc) Advance(s *swave.Step) { f(s) }
