package problem

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/system"
)

// shakenSquare has 4 × 4 boxes, and each coordinate is off by a mesher's rounding.
func shakenSquare(start, size, rounding float64) Mesh {
	grid, _ := Problem{Mesh: Mesh{Cells: []int{4, 4}}}.BuildMesh()
	g := GeometryOf(grid)
	for i, point := range g.Points {
		for axis, x := range point {
			shake := float64((i/5+axis)%3 - 1)
			point[axis] = (start + size*(x+shake*rounding)) * (1 + shake*3e-16)
		}
	}
	return Mesh{Points: g.Points, Elements: g.Cells}
}

func TestFixedAllowsForRoundingAtAnyScale(t *testing.T) {
	for _, box := range [][2]float64{{0, 1}, {0, 1e-15}, {0, 1e15}, {1e6, 1}, {-5e9, 2}} {
		for condition, want := range map[string]int{
			"x == a": 4, "x <= a": 4, "x >= a + L": 4, "x != a": 12, "x > a": 12, "x < a + L": 12,
			"near(x, a)": 4, "np.isclose(y, a + L)": 4, "near(x, a) | near(y, a)": 8,
			"near(x, a, L/5)": 6, "x == a and y >= a + 3*L/8": 3, "abs(x - a - L/2) == L/2": 8,
			"not near(x, a)": 12, "a < x < a + L": 8, "(x == a) == True": 4,
		} {
			p := Problem{
				Mesh: shakenSquare(box[0], box[1], 1e-11), Equation: Equation{Fixed: []string{condition}},
				Parameters: map[string]float64{"a": box[0], "L": box[1]},
			}
			if o, err := p.Outline(); err != nil || len(o.Fixed) != want {
				t.Errorf("%s on %v fixes %d facets, want %d: %v", condition, box, len(o.Fixed), want, err)
			}
		}
	}
}

func TestAConditionsOwnAllowanceIsKept(t *testing.T) {
	for _, size := range []float64{1, 1e-9, 1e9} {
		for condition, want := range map[string]int{
			"x < 1e-12*L": 4, "x > L - 1e-12*L": 4, "x > L*(1 - 1e-12)": 4, "x/L > 0.999999999999": 4,
			"abs(x/L - 1) < 10^-12": 4, "x >= 1e-12*L": 12, "x/L <= 1 - 2^-40": 12, "x^2 < 1e-20*L^2": 4,
		} {
			p := Problem{
				Mesh: shakenSquare(0, size, 1e-14), Equation: Equation{Fixed: []string{condition}},
				Parameters: map[string]float64{"L": size},
			}
			if o, err := p.Outline(); err != nil || len(o.Fixed) != want {
				t.Errorf("%s at %v fixes %d facets, want %d: %v", condition, size, len(o.Fixed), want, err)
			}
		}
	}
}

func TestOnlyAValueThatChangesIsLogged(t *testing.T) {
	power := 10.0
	shaken := shakenSquare(0, 1, 1e-14)
	cut := shaken
	cut.Without = []Formula{Text("x + y <= 0.25")}
	for i, c := range []struct {
		mesh Mesh
		e    Equation
		tied bool
	}{
		{shaken, Equation{Fixed: []string{"x == 0"}}, true},
		{shaken, Equation{Fixed: []string{"x < 0.01"}}, false},
		{shaken, Equation{BoundaryValue: Text("(x == 0)*t^2")}, true},
		{shaken, Equation{U0: Text("x <= 0.5")}, true},
		{shaken, Equation{U0: Text("where(x <= 0.5, x, 1 - x)")}, false},
		{shaken, Equation{A: [][]Formula{{Text("1 + (x <= 0.5)")}}}, false},
		{cut, Equation{}, true},
		{Mesh{Cells: []int{10}}, Equation{U0: Text("x <= 0.3")}, false},
		{Mesh{Cells: []int{64}, Grading: &power}, Equation{U0: Text("x == 0")}, false},
	} {
		c.e.T = 1
		p := Problem{Mesh: c.mesh, Equation: c.e}
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			var read []*system.Variables
			p = p.Watched(func(m *system.Variables) { read = append(read, m) })
			grid, err := p.BuildMesh()
			if err != nil || p.KeepFixed(grid) != nil {
				t.Fatal(err)
			}
			m, err := p.Discretise(t.Context(), grid)
			if err != nil {
				t.Fatal(err)
			}
			isTied := func(m *system.Variables) bool { return m.Graph.Log.TiedPlaces }
			if slices.ContainsFunc(append(read, m.Variables), isTied) != c.tied {
				t.Errorf("that a tie is logged should be %v", c.tied)
			}
		})
	}
}
