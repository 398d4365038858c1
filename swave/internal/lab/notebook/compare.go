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
	savedCells := objects(saved.tree["cells"])
	freshCells := objects(fresh.tree["cells"])
	if len(savedCells) != len(freshCells) {
		return fmt.Errorf("the notebook had %d cells and now has %d",
			len(savedCells), len(freshCells))
	}
	for i, cell := range savedCells {
		metadata, _ := cell["metadata"].(object)
		if tags, _ := metadata["tags"].([]any); slices.Contains(tags, any(timingsTag)) {
			continue
		}
		if err := compareText(outputText(cell), outputText(freshCells[i])); err != nil {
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

// passage is a numeral with the words before it, which begin at start in the whole text.
type passage struct {
	start          int
	words, numeral string
}

// passagesOf splits a text after each numeral. The last passage has words only.
func passagesOf(text string) []passage {
	var passages []passage
	start := 0
	for _, span := range numeral.FindAllStringIndex(text, -1) {
		passages = append(passages, passage{start, text[start:span[0]], text[span[0]:span[1]]})
		start = span[1]
	}
	return append(passages, passage{start: start, words: text[start:]})
}

func compareText(saved, fresh string) error {
	savedPassages := passagesOf(saved)
	freshPassages := passagesOf(fresh)
	for i := range min(len(savedPassages), len(freshPassages)) {
		a := savedPassages[i]
		b := freshPassages[i]
		if a.words == b.words && agree(a.numeral, b.numeral) {
			continue
		}
		same := 0
		for same < min(len(a.words), len(b.words)) && a.words[same] == b.words[same] {
			same++
		}
		return fmt.Errorf("the saved output has %q where a fresh run has %q",
			around(saved, a.start+same), around(fresh, b.start+same))
	}
	return nil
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
