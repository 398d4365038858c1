package cell

import (
	"go/importer"
	"strings"
	"testing"
)

var standard = importer.Default()

func programOf(t *testing.T, remembered, body string) *Program {
	t.Helper()
	source := "package main\n" + remembered + "\nfunc main() {\n" + body + "\n}\n"
	p, err := Parse([]byte(source), "%%\n"+body)
	if err != nil {
		t.Fatal(err)
	}
	p.CheckTypes(standard)
	return p
}

func TestArithmeticIsStoppedOnlyWhereItMisleads(t *testing.T) {
	const known = `const odd = 5
const typed int = 128
const flagA, flagB = 1, 2
var n, x, xs = 7, 0.5, []float64{}
func real(float64) {}
func whole(int) {}`
	for body, want := range map[string]string{
		"real(1/2)":             "Write 1.0/2",
		"real(x*(3/2))":         "Write 3.0/2",
		"real(3/2*x)":           "3/2 is 1",
		"real(-1/2)":            "Write -1.0/2",
		"real(1/2*0.1)":         "1/2 is 0",
		"real(odd/2)":           "Write float64(odd)/2",
		"real(float64(1/n))":    "Write 1/float64(n)",
		"k := 1/odd; _ = k":     "Write 1.0/odd",
		"k := 1/typed; _ = k":   "Write 1/float64(typed)",
		"c := 3/2; _ = c":       "Write 3.0/2",
		"whole(10^3)":           "write 1000",
		"whole(5*10^3)":         "For 10^3 write 1000",
		"real(2^-7)":            "math.Pow(2, -7)",
		"whole(2^n)":            "math.Pow(2, float64(n))",
		"whole(odd^2)":          "write 25",
		"whole(n/2 + odd/2)":    "",
		"real(float64(n/2))":    "",
		"real(float64(odd/2))":  "",
		"real(xs[odd/2+7/2])":   "",
		"real(1.0/2 + 8/2)":     "",
		"real(1/x + 1e30/7)":    "",
		"real(1/float64(odd))":  "",
		"whole(len(xs)/2)":      "",
		"whole(n^1)":            "",
		"whole(flagA ^ flagB)":  "",
		"whole(0x10^0x3 ^ (n))": "",
	} {
		var got string
		for _, mistake := range programOf(t, known, body).Mistakes() {
			got += mistake.Text
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", body, got, want)
		}
	}
}

func TestOnlyWhatACellCannotNoticeIsLeftOut(t *testing.T) {
	const remembered = `import "math/bits"
type counter struct{ n int }
var (
	costly = bits.Len(7)
	later = twice()
	count = &counter{}
	drawnFirst = count.next()
	drawnSecond = count.next()
	limit = 1
	raised = raise()
	_ = effect
	effect = 3
)
func twice() int { return 2 * costly }
func raise() bool { limit++; return true }
func (c *counter) next() int { c.n++; return c.n }`
	for body, want := range map[string]string{
		"costly := 1; _ = costly": "effect",
		"_ = later":               "costly later effect",
		"_ = drawnSecond":         "count drawnFirst drawnSecond effect",
		"_ = limit":               "limit raised effect",
	} {
		whole := programOf(t, remembered, body)
		source := whole.WithoutUnneeded()
		pruned, err := Parse(source, "")
		if err != nil {
			t.Fatal(err)
		}
		var kept []string
		for _, d := range pruned.declarations {
			if isVariable(d) && d.names[0] != "_" {
				kept = append(kept, d.names...)
			}
		}
		if got := strings.Join(kept, " "); got != want {
			t.Errorf("%s: kept %q, want %q", body, got, want)
		}
		if strings.Contains(string(source), `_ "math/bits"`) == strings.Contains(want, "costly") {
			t.Errorf("%s: the import is wrong in\n%s", body, source)
		}
		if strings.Count(string(source), "\n") != strings.Count(string(whole.source), "\n") {
			t.Errorf("%s: lines have moved", body)
		}
	}
}
