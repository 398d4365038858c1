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

// Compare returns the first difference between saved and fresh outputs that rounding does not explain.
// It reads text, tables and the data of charts, and not pictures.
func Compare(saved, fresh *Notebook) error {
	cells := [2][]object{objects(saved.tree["cells"]), objects(fresh.tree["cells"])}
	if len(cells[0]) != len(cells[1]) {
		return fmt.Errorf("the notebook had %d cells and now has %d", len(cells[0]), len(cells[1]))
	}
	for i, cell := range cells[0] {
		metadata, _ := cell["metadata"].(object)
		if tags, _ := metadata["tags"].([]any); slices.Contains(tags, any(timingsTag)) {
			continue
		}
		if err := compareText(outputText(cell), outputText(cells[1][i])); err != nil {
			return fmt.Errorf("cell %d: %w", i+1, err)
		}
	}
	return nil
}

func outputText(cell object) string {
	var all strings.Builder
	for _, output := range objects(cell["outputs"]) {
		all.WriteString(picture.ReplaceAllString(content(output, "text/html", "text/plain"), ""))
	}
	return all.String()
}

func compareText(saved, fresh string) error {
	places := [2][][]int{numeral.FindAllStringIndex(saved, -1), numeral.FindAllStringIndex(fresh, -1)}
	// An empty numeral at the end makes the loop compare the last words too.
	places[0], places[1] = append(places[0], []int{len(saved), len(saved)}), append(places[1], []int{len(fresh), len(fresh)})
	var from [2]int
	for i := range min(len(places[0]), len(places[1])) {
		a, b := places[0][i], places[1][i]
		if saved[from[0]:a[0]] != fresh[from[1]:b[0]] || !agree(saved[a[0]:a[1]], fresh[b[0]:b[1]]) {
			same := 0
			for from[0]+same < a[0] && from[1]+same < b[0] && saved[from[0]+same] == fresh[from[1]+same] {
				same++
			}
			return fmt.Errorf("the saved output has %q where a fresh run has %q", around(saved, from[0]+same), around(fresh, from[1]+same))
		}
		from = [2]int{a[1], b[1]}
	}
	return nil
}

func around(text string, at int) string {
	return strings.ToValidUTF8(text[max(0, at-40):min(len(text), at+40)], "")
}

// agree allows one unit in the last of three or more digits, and any two numbers that are rounding errors themselves.
func agree(a, b string) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	if a == b || errX != nil || errY != nil {
		return a == b
	}
	size, gap, unit := max(math.Abs(x), math.Abs(y)), math.Abs(x-y), min(lastDigit(a), lastDigit(b))
	return size < 1e-10 || gap <= 1e-9*size || strings.ContainsAny(a+b, ".e") && size >= 99*unit && gap <= 1.001*unit
}

func lastDigit(numeral string) float64 {
	mantissa, exponent, _ := strings.Cut(numeral, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent) // 0 if there is none
	return math.Pow10(power - len(decimals))
}
