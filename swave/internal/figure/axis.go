package figure

import (
	"math"
	"strconv"
	"strings"
)

// Axis is linear if Base is 0. On any other, Prepare replaces values by their logarithms to that base.
type Axis struct {
	Label    string
	Base     float64
	Min, Max float64
}

// drawable leaves room for the difference of two values.
func drawable(x float64) bool { return math.Abs(x) <= 1e300 }

// place returns where a value lies on the axis, or NaN.
func (a Axis) place(x float64) float64 {
	if a.Base != 0 {
		x = math.Log2(x) / math.Log2(a.Base)
	}
	if !drawable(x) {
		return math.NaN()
	}
	return x
}

// extent collects the range of drawable values.
type extent struct {
	low, high float64
	any       bool
}

func (e *extent) add(values ...float64) {
	for _, x := range values {
		switch {
		case !drawable(x):
		case !e.any:
			*e = extent{x, x, true}
		default:
			e.low, e.high = min(e.low, x), max(e.high, x)
		}
	}
}

// fit sets the range, with a margin as a share of it. The range is never empty, and holds two ticks.
func (a *Axis) fit(e extent, margin float64) {
	low, high := e.low, e.high
	if size := max(math.Abs(low), math.Abs(high)); high-low <= max(1e-9*size, 1e-290) {
		half := size / 20
		if half < 1e-290 || a.Base != 0 {
			half = 1
		}
		low, high = low-half, high+half
	}
	if a.Base != 0 && math.Floor(high+1e-9) <= math.Ceil(low-1e-9) {
		low, high = math.Floor(low), math.Ceil(high)
	}
	a.Min, a.Max = low-margin*(high-low), high+margin*(high-low)
}

// Tick is a labelled place on an axis.
type Tick struct {
	At    float64
	Label string
}

// Ticks returns at most about that many ticks at round values; a logarithmic axis gets a few more.
func (a Axis) Ticks(most int) (ticks []Tick) {
	rough := (a.Max - a.Min) / float64(most)
	if a.Base != 0 {
		rough = max(1, rough/1.5)
	}
	step := math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, factor := range []float64{1, 2, 5, 10} {
		if factor*step >= rough*(1-1e-9) {
			step *= factor
			break
		}
	}
	for n := math.Ceil(a.Min/step - 1e-9); n <= a.Max/step+1e-9; n++ {
		at := max(a.Min, min(n*step, a.Max))
		ticks = append(ticks, Tick{at, a.label(n * step)})
	}
	return ticks
}

var superscript = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹", "-", "⁻")

func (a Axis) label(at float64) string {
	if at == 0 {
		at = 0 // and not −0
	}
	if a.Base != 0 {
		return strconv.Itoa(int(a.Base)) + superscript.Replace(strconv.Itoa(int(math.Round(at))))
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(at, 'e', 11, 64), 64)
	text := strconv.FormatFloat(rounded, 'g', -1, 64)
	if size := math.Abs(rounded); size >= 1e6 {
		text = strconv.FormatFloat(rounded, 'e', -1, 64)
	}
	return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e−", "-", "−").Replace(text)
}
