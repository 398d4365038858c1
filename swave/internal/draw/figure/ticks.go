package figure

import (
	"math"
	"strconv"
	"strings"
)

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
