package figure

import (
	"math"
	"strconv"
	"strings"
)

// Axis is linear if Base is 0. On any other, Prepare replaces values by their logarithms to that
// base.
type Axis struct {
	Label    string
	Base     float64
	Min, Max float64
	// Origin is what Prepare has subtracted from values that differ only in their last digits.
	Origin float64
	// Hidden leaves out the line, ticks and label.
	Hidden bool
}

// OriginText follows the label, as in "energy − 1e9". It is empty for an axis of plain values.
func (a Axis) OriginText() string {
	switch {
	case a.Origin > 0:
		return " − " + numeral(a.Origin)
	case a.Origin < 0:
		return " + " + numeral(-a.Origin)
	}
	return ""
}

// moveOrigin moves a narrow range next to zero, so that its ticks have short labels.
func (a *Axis) moveOrigin() {
	width := a.Max - a.Min
	if a.Base != 0 || width > 1e-5*math.Abs(a.Min) {
		return
	}
	// The roundest number that lies in or beside the range.
	middle := a.Min + width/2
	for digits := 0; math.Abs(a.Origin-middle) > 5*width; digits++ {
		a.Origin, _ = strconv.ParseFloat(strconv.FormatFloat(middle, 'e', digits, 64), 64)
	}
	a.Min -= a.Origin
	a.Max -= a.Origin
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
	hasValues bool
}

func (e *extent) add(values ...float64) {
	for _, x := range values {
		switch {
		case !drawable(x):
		case !e.hasValues:
			*e = extent{x, x, true}
		default:
			e.low = min(e.low, x)
			e.high = max(e.high, x)
		}
	}
}

func (e *extent) include(other extent) {
	if other.hasValues {
		e.add(other.low, other.high)
	}
}

// size returns the largest absolute value.
func (e extent) size() float64 { return max(-e.low, e.high) }

// isFlat reports whether the values differ by no more than a thousand roundings.
func (e extent) isFlat() bool {
	return e.high-e.low <= max(0x1p-42*max(math.Abs(e.low), math.Abs(e.high)), 1e-290)
}

// fit sets the range, with a margin as a share of it. The range is never empty, and has two ticks.
func (a *Axis) fit(e extent, margin float64) {
	if e.isFlat() || a.Base != 0 && e.high-e.low <= 1e-9*math.Abs(e.high) {
		half := max(math.Abs(e.low), math.Abs(e.high)) / 20
		if half < 1e-290 || a.Base != 0 {
			half = 1
		}
		e.low -= half
		e.high += half
	}
	if a.Base != 0 && math.Floor(e.high+1e-9) <= math.Ceil(e.low-1e-9) {
		e.low = math.Floor(e.low)
		e.high = math.Ceil(e.high)
	}
	width := e.high - e.low
	a.Min = e.low - margin*width
	a.Max = e.high + margin*width
}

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

var superscript = strings.NewReplacer(
	"0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴",
	"5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹", "-", "⁻",
)

func (a Axis) label(at float64) string {
	if at == 0 {
		at = 0 // and not −0
	}
	if a.Base != 0 {
		return strconv.Itoa(int(a.Base)) + superscript.Replace(strconv.Itoa(int(math.Round(at))))
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(at, 'e', 11, 64), 64)
	return numeral(rounded)
}

func numeral(x float64) string {
	text := strconv.FormatFloat(x, 'g', -1, 64)
	if math.Abs(x) >= 1e6 {
		text = strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e−", "-", "−").Replace(text)
}
