package notebook

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// timingsTag marks a cell whose numbers are measured times.
const timingsTag = "timings"

var (
	picture = regexp.MustCompile(`data:image/png;base64,[\w+/=]+`)
	numeral = regexp.MustCompile(`-?\d+(\.\d+)?(e[-+]?\d+)?`)
)

// Compare returns the first difference between saved and fresh outputs that rounding does not
// explain. It reads text, tables and the data of charts, and not pictures.
func Compare(saved, fresh *Notebook) error {
	savedCells := saved.Cells()
	freshCells := fresh.Cells()
	if len(savedCells) != len(freshCells) {
		return fmt.Errorf("the notebook had %d cells and now has %d",
			len(savedCells), len(freshCells))
	}
	for i, cell := range savedCells {
		if slices.Contains(cell.Tags, any(timingsTag)) {
			continue
		}
		if err := compareText(cell.shown, freshCells[i].shown); err != nil {
			return fmt.Errorf("cell %d: %w", i+1, err)
		}
	}
	return nil
}

// compareText walks both texts from numeral to numeral.
func compareText(saved, fresh string) error {
	for i, j := 0, 0; i < len(saved) || j < len(fresh); {
		a, x := nextNumeral(saved[i:])
		b, y := nextNumeral(fresh[j:])
		if a != b || !agree(x, y) {
			same := 0
			for same < min(len(a), len(b)) && a[same] == b[same] {
				same++
			}
			return fmt.Errorf("the saved output has %q where a fresh run has %q",
				around(saved, i+same), around(fresh, j+same))
		}
		i += len(a) + len(x)
		j += len(b) + len(y)
	}
	return nil
}

// nextNumeral returns the first numeral, if there is one, and the words before it.
func nextNumeral(text string) (words, digits string) {
	if at := numeral.FindStringIndex(text); at != nil {
		return text[:at[0]], text[at[0]:at[1]]
	}
	return text, ""
}

func around(text string, at int) string {
	return strings.ToValidUTF8(text[max(0, at-40):min(len(text), at+40)], "")
}

// agree allows one unit in the last of three or more digits, and any two numbers that are rounding
// errors themselves.
func agree(a, b string) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	if a == b || errX != nil || errY != nil {
		return a == b
	}
	size := max(math.Abs(x), math.Abs(y))
	gap := math.Abs(x - y)
	if size < 1e-10 || gap <= 1e-9*size {
		return true
	}
	unit := min(lastDigit(a), lastDigit(b))
	isRounded := strings.ContainsAny(a+b, ".e") // integers are counts, and must be equal
	return isRounded && size >= 99*unit && gap <= 1.001*unit
}

func lastDigit(numeral string) float64 {
	mantissa, exponent, _ := strings.Cut(numeral, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent) // 0 if there is none
	return math.Pow10(power - len(decimals))
}
