package noise

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// discretiserOf reads modes in x, y and z.
func discretiserOf(t testing.TB, grid *mesh.Mesh, modes []string) *discretiser {
	t.Helper()
	g := expr.NewGraph()
	names := map[string]*expr.Node{"x": g.Var("x"), "y": g.Var("y"), "z": g.Var("z")}
	return newDiscretiser(t.Context(), fem.NewSpace(grid, nil), lists.Map(modes, func(text string) Function {
		f, err := formula.Parse(g, text, formula.Scope{Names: names})
		if err != nil {
			t.Fatal(err)
		}
		return func(points []mesh.Point) []float64 {
			values := map[*expr.Node][]float64{}
			for axis, name := range "xyz" {
				values[names[string(name)]] = lists.Map(points, func(p mesh.Point) float64 { return p[axis] })
			}
			return program.Evaluate(f, len(points), values)
		}
	}))
}

func withModes(t testing.TB, grid *mesh.Mesh, modes []string) Noise {
	t.Helper()
	d := discretiserOf(t, grid, modes)
	n, err := FromModes(t.Context(), d.space, d.modes)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func seriesOf(mode string, count int) (modes []string) {
	for j := range count {
		modes = append(modes, strings.ReplaceAll(mode, "j", fmt.Sprint(j+1)))
	}
	return modes
}

// movedGrid maps each coordinate of an even mesh.
func movedGrid(t testing.TB, move func(float64) float64, cells ...int) *mesh.Mesh {
	t.Helper()
	grid, err := mesh.Grid(cells...)
	if err != nil {
		t.Fatal(err)
	}
	for node := range grid.Points {
		for axis := range cells {
			grid.Points[node][axis] = move(grid.Points[node][axis])
		}
	}
	if grid, err = mesh.New(grid.Dim, grid.Points, grid.Cells); err != nil {
		t.Fatal(err)
	}
	return grid
}

func evenGrid(t testing.TB, cells ...int) *mesh.Mesh {
	return movedGrid(t, func(x float64) float64 { return x }, cells...)
}

func refined(t testing.TB, grid *mesh.Mesh) *mesh.Mesh {
	fine, _, err := grid.Refine()
	if err != nil {
		t.Fatal(err)
	}
	return fine
}

// renumbered swaps two nodes.
func renumbered(t testing.TB, grid *mesh.Mesh, a, b int32) *mesh.Mesh {
	grid.Points[a], grid.Points[b] = grid.Points[b], grid.Points[a]
	swap := map[int32]int32{a: b, b: a}
	for cell := range grid.Cells {
		for i, node := range grid.Cells[cell] {
			if other, isSwapped := swap[node]; isSwapped {
				grid.Cells[cell][i] = other
			}
		}
	}
	grid, err := mesh.New(grid.Dim, grid.Points, grid.Cells)
	if err != nil {
		t.Fatal(err)
	}
	return grid
}

func TestSineNoiseEqualsTheTable(t *testing.T) {
	plain := seriesOf("sin(j*pi*x)", 150)
	strangers := []string{"1", "sin(2.5*pi*x)", "sin(pi*x) + 1e-10*x", "cos(400*x)",
		"sin(pi*x) + sin(128*pi*x)", "sin(pi*x) + (x == 0.5)"}
	inPlane := "sin((1 + mod(j, 13))*pi*x)*sin(ceil(j/13)*pi*y)/j"
	inSpace := "sin((1 + mod(j, 4))*pi*x)*sin((1 + mod(j, 5))*pi*y)*sin((1 + mod(j, 3))*pi*z)"
	tiny := movedGrid(t, func(x float64) float64 { return 1e-9 * (2 + x) }, 48)
	for name, c := range map[string]struct {
		grid   *mesh.Mesh
		modes  []string
		others int
	}{
		"resolved":     {evenGrid(t, 256), plain, 0},
		"2 cells":      {evenGrid(t, 2), plain, 0},
		"7 cells":      {evenGrid(t, 7), plain, 0},
		"16 cells":     {evenGrid(t, 16), plain, 0},
		"100 cells":    {evenGrid(t, 100), plain, 0},
		"prime":        {evenGrid(t, 251), seriesOf("sin(j*pi*x)", 520), 0},
		"shuffled":     {evenGrid(t, 64), seriesOf("cos(j)*sin(mod(37*j, 90)*pi*(1 - x))", 200), 0},
		"tiny":         {tiny, seriesOf("1e-100*sin(j*pi*x/1e-9)", 150), 0},
		"huge":         {evenGrid(t, 32), seriesOf("1e100*sin(j*pi*x)/j", 99), 0},
		"strangers":    {evenGrid(t, 64), slices.Concat(plain[:9], strangers, plain), 6},
		"renumbered":   {renumbered(t, evenGrid(t, 32), 1, 20), plain, 0},
		"rectangle":    {evenGrid(t, 16, 12), seriesOf(inPlane, 143), 0},
		"short waves":  {renumbered(t, evenGrid(t, 13, 12), 5, 40), seriesOf(inPlane, 143), 11},
		"refined":      {refined(t, evenGrid(t, 7, 6)), seriesOf(inPlane, 143), 0},
		"refined line": {refined(t, refined(t, tiny)), seriesOf("sin(j*pi*x/1e-9)", 250), 0},
		"box":          {evenGrid(t, 5, 6, 4), seriesOf(inSpace, 60), 0},
	} {
		t.Run(name, func(t *testing.T) {
			m := withModes(t, c.grid, c.modes)
			sines, isFast := m.(*sineNoise)
			if !isFast || len(sines.others) != c.others {
				t.Fatalf("the noise is a %T, or its table has not %d modes", m, c.others)
			}
			table, _ := discretiserOf(t, c.grid, c.modes).tabulateAll()
			if got, want := m.Structure().Projected, table.structure.Projected; got != want {
				t.Errorf("%d modes are projected, and in the table %d", got, want)
			}
			compareNoises(t, sines, table)
		})
	}
}

func compareNoises(t *testing.T, got Noise, want *table) {
	compare := func(what string, got, want []float64) {
		if gap := floats.Distance(got, want, 2) / floats.Norm(want, 2); !(gap < 1e-12) {
			t.Errorf("%s differs from the table's by %.2g", what, gap)
		}
	}
	random := rand.New(rand.NewPCG(5, 6))
	increments := lanes.NewField(want.modes)
	for j := range increments {
		for lane := range lanes.Width {
			increments[j][lane] = random.NormFloat64()
		}
	}
	field := lanes.Spread(slices.Repeat([]float64{math.NaN()}, want.nodes))
	fill := got.NewFill(nil)
	fill(field, increments)
	fill(field, increments)
	sample := lanes.Lane(increments, 11)
	compare("the fill", lanes.Lane(field, 11), want.Field(sample))
	compare("the variance", got.Variance(), want.Variance())
	compare("the size", []float64{got.Size()}, []float64{want.Size()})
	if !slices.Equal(got.Field(sample), lanes.Lane(field, 11)) {
		t.Error("a single sample has other bits than one in a batch")
	}
}

func TestTableStaysForFewSinesAndUnevenMeshes(t *testing.T) {
	sines := seriesOf("sin(j*pi*x)", 100)
	nearlyEven := movedGrid(t, func(x float64) float64 { return x + 1e-10*x*(1-x) }, 128)
	for name, m := range map[string]Noise{
		"few":     withModes(t, evenGrid(t, 64), sines[:48]),
		"uneven":  withModes(t, nearlyEven, sines),
		"cosines": withModes(t, evenGrid(t, 128), seriesOf("cos(j*pi*x)", 100)),
	} {
		if _, isTable := m.(*table); !isTable {
			t.Errorf("%s: the noise is a %T", name, m)
		}
	}
}
