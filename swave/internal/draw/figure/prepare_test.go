package figure

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func prepared(panel Panel) Panel {
	return Figure{Frames: []Frame{{Panels: []Panel{panel}}}}.Prepare().Frames[0].Panels[0]
}

// spiky is a long curve at the level centre, with one spike up and one down.
func spiky(centre, swing float64) Curve {
	var c Curve
	for i := range 5000 {
		c.X = append(c.X, centre+swing*float64(i)/5000)
		c.Y = append(c.Y, centre)
	}
	c.Y[1237] += swing
	c.Y[3211] -= swing
	return c
}

func read(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(strings.NewReplacer("−", "-", " ", "").Replace(text), 64)
	if err != nil && text != "" {
		t.Fatal(err)
	}
	return x
}

func TestCurvesOfAnySizeFillTheirAxesAndReadRight(t *testing.T) {
	cases := [][2]float64{{0, 1e-30}, {2e40, 1e40}, {1e9, 1e-3}, {-1e-30, 1e-41}, {0, 1e-12}}
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		centre := random.NormFloat64() * math.Pow10(random.IntN(400)-200)
		cases = append(cases, [2]float64{centre, math.Abs(centre) * math.Pow10(-random.IntN(13))})
	}
	for _, c := range cases {
		centre := c[0]
		swing := c[1]
		panel := prepared(Panel{Curves: []Curve{spiky(centre, swing)}})
		y := panel.Curves[0].Y
		axis := panel.Y
		if share := (slices.Max(y) - slices.Min(y)) / (axis.Max - axis.Min); !(share > 0.9) {
			t.Errorf("%g ± %g fills %.2g of its axis", centre, swing, share)
		}
		top := slices.Max(y) - read(t, axis.OriginText())
		if math.Abs(top-centre-swing) > swing/1e3 {
			t.Errorf("%g ± %g reads as reaching %v", centre, swing, top)
		}
		for _, axis := range []Axis{panel.X, panel.Y} {
			ticks := axis.Ticks(5)
			for _, tick := range ticks {
				wrong := math.Abs(read(t, tick.Label)-tick.At) > swing/1e6
				if wrong || len(ticks) < 2 || len([]rune(tick.Label)) > 14 {
					t.Errorf("%g ± %g has the ticks %v", centre, swing, ticks)
				}
			}
		}
	}
}

func TestRoundingIsNotMagnified(t *testing.T) {
	for _, level := range []float64{1e-30, 1, 1e40} {
		panel := prepared(Panel{Curves: []Curve{spiky(level, 1e-14*level)}})
		if axis := panel.Y; axis.Origin != 0 || axis.Max-axis.Min < level/20 {
			t.Errorf("a constant %g has the axis %v", level, axis)
		}
	}
}

func TestFieldsOfAnySizeUseAllColours(t *testing.T) {
	for _, size := range []float64{1e-30, 1, 1e40} {
		field := &Field{Values: [][]float64{{-size, 0, size}}}
		far := Axis{Min: 1e9, Max: 1e9 + 0.25}
		panel := prepared(Panel{X: far, Y: Axis{Max: 1e-12}, Field: field})
		got := panel.Field.Image().(*image.Paletted).Pix
		if !slices.Equal(got, []uint8{0, Levels / 2, Levels - 1}) {
			t.Errorf("± %g has the colours %v", size, got)
		}
		if panel.X != (Axis{Max: 0.25, Origin: 1e9}) || panel.Y != (Axis{Max: 1e-12}) {
			t.Errorf("the axes are %v and %v", panel.X, panel.Y)
		}
	}
}
