package show_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/show"
)

// Outside a notebook, Show prints a line in place of the figure.

var (
	problem = swave.Problem{
		Mesh:  swave.Interval(32),
		T:     1,
		U0:    swave.Expr("sin(pi*x)"),
		Sigma: swave.Expr("2*sin(u)"),
		Noise: swave.SineModes(3),
	}
	scheme = swave.Corrected{}
)

// One line shows a summary, the figure, the table and any notes.
func ExampleResult() {
	settings := swave.Settings{Step: 1.0 / 64, Samples: 1000}
	show.Result(swave.EnergyTrace(problem, scheme, settings))
}

// Each number has as many digits as its interval warrants.
func ExampleTable() {
	settings := swave.Settings{Step: 1.0 / 64, Every: 32, Samples: 1000}
	show.Table(show.Must(swave.EnergyTrace(problem, scheme, settings)).Table())
	// Output:
	// Mean energy, with 95 % intervals
	// t     kinetic         elastic         total
	// 0     0               2.46542         2.46542
	// 0.5   2.764 ± 0.058   0.426 ± 0.024   3.189 ± 0.060
	// 1     0.863 ± 0.047   3.13 ± 0.10     4.00 ± 0.12
}

// The whole of a path on an interval fits in one picture.
func ExampleHeatMap() {
	path := show.Must(swave.RunScheme(problem, scheme, swave.Settings{Step: 1.0 / 64}))
	show.HeatMap(path).Show()
	// Output: Figure: t against x (Save writes it to a file)
}

func ExampleSurface() {
	path := show.Must(swave.RunScheme(problem, scheme, swave.Settings{Step: 1.0 / 64}))
	show.Surface(path).Titled("one path").Show()
	// Output: Figure: one path (Save writes it to a file)
}

// Two slices through a cube move with one slider, which starts at the last of the five times.
func ExampleAnimation() {
	cube := problem
	cube.Mesh = swave.Box(4, 4, 4)
	cube.U0 = swave.Expr("sin(pi*x)*sin(pi*y)*sin(pi*z)")
	path := show.Must(swave.RunScheme(cube, scheme, swave.Settings{Step: 1.0 / 16, Every: 4}))
	planes := []show.Plane{{Axis: "x", At: 0.25}, {Axis: "z", At: 0.5}}
	show.Animation(path, planes...).Frame(4).Show()
	// Output: Figure: x = 0.25; z = 0.5 (Save writes it to a file)
}

// A dashed line at the initial energy π²/4 shows how much the noise has added.
func ExampleEnergy() {
	settings := swave.Settings{Step: 1.0 / 64, Samples: 100}
	energy := show.Must(swave.EnergyTrace(problem, scheme, settings))
	initial := show.Curve{Name: "without noise", Dashed: true}
	initial.Add(0, math.Pi*math.Pi/4)
	initial.Add(problem.T, math.Pi*math.Pi/4)
	show.Energy(energy).With(initial).Show()
	// Output: Figure: energy against t (Save writes it to a file)
}

// The setting Fields records the moments at all nodes.
func ExampleMeanAndVariance() {
	settings := swave.Settings{Step: 1.0 / 64, Samples: 100, Fields: true}
	energy := show.Must(swave.EnergyTrace(problem, scheme, settings))
	show.MeanAndVariance(energy).Show()
	// Output: Figure: mean; variance (Save writes it to a file)
}

// A probe has a coordinate for each dimension, and need not be a node.
func ExampleProbes() {
	settings := swave.Settings{Step: 1.0 / 64, Samples: 100, Probes: [][]float64{{0.1}, {0.5}}}
	energy := show.Must(swave.EnergyTrace(problem, scheme, settings))
	show.Probes(energy).Show()
	// Output: Figure: u against t (Save writes it to a file)
}

// The figure has panels for u, ∇u and v. This keeps the first, with a line of slope 3/2.
func ExampleErrors() {
	settings := swave.Settings{Steps: swave.Dyadic(3, 5), Samples: 50}
	study := show.Must(swave.ConvergenceStudy(problem, scheme, settings))
	show.Errors(study).Panel(0).LogLog(1.5).Show()
	// Output: Figure: strong error in u against step k (Save writes it to a file)
}

// Each compared scheme adds a curve.
func ExampleWork() {
	work := show.Must(swave.WorkPrecision(problem, scheme, swave.Settings{
		Steps:   swave.Dyadic(3, 4),
		Samples: 50,
		Compare: []swave.Scheme{swave.Euler{}},
	}))
	show.Work(work).Show()
	// Output: Figure: strong error in u against seconds a sample (Save writes it to a file)
}

// A curve of estimates gets an error bar at each point.
func ExampleLines() {
	final := show.Curve{Name: "at t = 1", Marked: true}
	for _, strength := range []float64{0.5, 1, 2} {
		varied := problem
		varied.Sigma = swave.Expr("c*sin(u)")
		varied.Parameters = map[string]float64{"c": strength}
		settings := swave.Settings{Step: 1.0 / 64, Samples: 100}
		energy := show.Must(swave.EnergyTrace(varied, scheme, settings))
		final.AddEstimate(strength, energy.Final())
	}
	show.Lines("c", "mean energy", final).Show()
	// Output: Figure: mean energy against c (Save writes it to a file)
}

// Bands in one panel show whether two schemes differ by more than the sampling error.
func ExampleBand() {
	figure := show.Lines("t", "total energy")
	for _, scheme := range []swave.Scheme{swave.Euler{}, swave.Corrected{}} {
		settings := swave.Settings{Step: 1.0 / 64, Samples: 100}
		e := show.Must(swave.EnergyTrace(problem, scheme, settings))
		figure = figure.With(show.Band(scheme.Info().Name, e.Time, e.Total, e.TotalMargin))
	}
	figure.Show()
	// Output: Figure: total energy against t (Save writes it to a file)
}

func ExampleRow() {
	path := show.Must(swave.RunScheme(problem, scheme, swave.Settings{Step: 1.0 / 64}))
	show.Row(show.HeatMap(path).Titled("u"), show.Energy(path)).Titled("One path").Show()
	// Output: Figure: One path; u; energy against t (Save writes it to a file)
}

// Four paths of one seed fill two rows.
func ExampleGrid() {
	var figures []show.Figure
	for sample := range 4 {
		settings := swave.Settings{Step: 1.0 / 64, Sample: sample}
		path := show.Must(swave.RunScheme(problem, scheme, settings))
		figures = append(figures, show.HeatMap(path).Titled(fmt.Sprint("sample ", sample)))
	}
	show.Grid(2, figures...).Show()
	// Output: Figure: sample 0; sample 1; sample 2; sample 3 (Save writes it to a file)
}

// A slider turns the damping β of the paper's scheme, on the same Brownian path.
func ExampleSweep() {
	show.Sweep("β", []float64{0, 0.25, 0.45}, func(beta float64) show.Figure {
		settings := swave.Settings{Step: 1.0 / 64}
		return show.Energy(show.Must(swave.RunScheme(problem, swave.Paper{Beta: beta}, settings)))
	}).Show()
	// Output: Figure: energy against t (Save writes it to a file)
}

// A fault in making a figure comes to light when it is saved or shown.
func ExampleFigure_Save() {
	folder := show.Must(os.MkdirTemp("", "swave"))
	defer os.RemoveAll(folder)
	path := show.Must(swave.RunScheme(problem, scheme, swave.Settings{Step: 1.0 / 64}))
	file := filepath.Join(folder, "energy.svg")
	show.Check(show.Energy(path).Save(file))
	fmt.Println(show.Energy(path).Panel(1).Save(file))
	// Output: the figure has no panel 1; choose one from 0 to 0
}

// In ParaView, open wave.pvd.
func ExampleSaveVTU() {
	folder := show.Must(os.MkdirTemp("", "swave"))
	defer os.RemoveAll(folder)
	path := show.Must(swave.RunScheme(problem, scheme, swave.Settings{Step: 1.0 / 64, Every: 32}))
	show.Check(show.SaveVTU(path, filepath.Join(folder, "wave.pvd")))
	for _, file := range show.Must(os.ReadDir(folder)) {
		fmt.Println(file.Name())
	}
	// Output:
	// wave-0000.vtu
	// wave-0001.vtu
	// wave-0002.vtu
	// wave.pvd
}

// One increment of the noise, as a function of x and y.
func ExampleValues() {
	square := swave.Problem{
		Mesh: swave.Rectangle(16, 16), T: 1, Sigma: swave.Expr("1"), Noise: swave.SineModes(10),
	}
	settings := swave.Settings{Step: 0.25}
	path := show.Must(swave.RunScheme(square, scheme, settings))
	increments := show.Must(swave.DrawIncrements(square, scheme, settings))
	first := show.Must(swave.NewSpace(square)).Noise(increments.DW[0])
	show.Values("ΔW", path.Geometry, first).Show()
	// Output: Figure: y against x (Save writes it to a file)
}
