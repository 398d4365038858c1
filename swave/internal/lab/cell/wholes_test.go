package cell

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

const numbers = `import ("fmt"; "math"; "slices"; "strings"; "time")
var _, _, _, _, _ = fmt.Sprint, math.Pow, slices.Max[[]int], strings.Repeat, time.Now
const T, many, odd = 1.0, 1e3, 5
const typed int = 8
var i, n, a, b = 3, 8, 2, 5
var xs, ns = []float64{0.5, 0.25}, []int{8, 16}
type row struct{ q int }
func out(x ...any) { fmt.Println(x...) }`

// A doubt is a cell in which old stands at @. The lab must propose right, with which the cell
// prints meant, and unless it stops the cell also whole, with which it prints the same as before.
var doubts = []struct{ cell, old, right, meant, whole string }{
	{"out(@)", "1.0/n", "1.0/float64(n)", "0.125", ""},
	{"out(float64(@))", "1.0 / n", "1.0 / float64(n)", "0.125", ""},
	{"out(@)", "i/2.0", "float64(i)/2.0", "1.5", ""},
	{"out(@)", "i*1.0/n", "float64(i)*1.0/float64(n)", "0.375", ""},
	{"out(@)", "(i+1.)/n*b", "(float64(i)+1.)/float64(n)*float64(b)", "2.5", ""},
	{"out(@)", "-1.0/len(xs)", "-1.0/float64(len(xs))", "-0.5", ""},
	{"out(@)", "1.0/typed", "1.0/float64(typed)", "0.125", ""},
	{"k := @; out(k)", "T/n", "T/float64(n)", "0.125", ""},
	{"out(@)", "1/(1<<i)", "1/float64(int(1<<i))", "0.125", ""},
	{"out(@)", "1/2/2", "1.0/2/2", "0.25", ""},
	{"out(@)", "2.0^i", "math.Pow(2.0, float64(i))", "8", ""},
	{"out(-@)", "i^2", "math.Pow(float64(i), 2)", "-9", ""},
	{"out(@)", "2*i/4", "2*float64(i)/4", "1.5", "int(2*i/4)"},
	{"out(0.5*float64(@))", "i/4", "float64(i)/4", "0.375", "int(i/4)"},
	{"out(float64(@))", "i/2/2*b", "float64(i)/2/2*float64(b)", "3.75", "int(i/2/2*b)"},
	{"out(float64(@))", "odd/2", "float64(odd)/2", "2.5", "int(odd/2)"},
	{"out(@)", "many/(2*n)", "many/(2*float64(n))", "62.5", "int(many/(2*n))"},
	{"q := @; r := q+1; out(float64(r))", "i/4", "float64(i)/4", "1.75", "int(i/4)"},
	{"out(max(@, 0))", "i/4", "float64(i)/4", "0.75", "int(i/4)"},
	{"out([]any{@}...)", "i/4", "float64(i)/4", "0.75", "int(i/4)"},
	{`fmt.Printf("%d%% %v\n", n/3, @)`, "i/4", "float64(i)/4", "2% 0.75", "int(i/4)"},
	{"d := 1500*time.Millisecond; out(float64(@))", "d/time.Second",
		"float64(d)/float64(time.Second)", "1.5", "time.Duration(d/time.Second)"},
	{"out(@)", "a^b", "math.Pow(float64(a), float64(b))", "32", "int(uint(a)^uint(b))"},
	{"s := 0.0; @ { s += float64(c) }; out(s)", "for c := range []float64{2, 4}",
		"for _, c := range []float64{2, 4}", "6", "for c := range len([]float64{2, 4})"},
	{`s := ""; @ { s += fmt.Sprint(c) }; out(s)`, "for c := range xs",
		"for _, c := range xs", "0.50.25", "for c := range len(xs)"},
	{`s := ""; @ { s += strings.Repeat("x", m) }; out(len(s))`, "for m := range ns",
		"for _, m := range ns", "24", "for m := range len(ns)"},

	// Where # stands, the remedy also asks for float64 in place of int.
	{"var k # = 3; @; out(k)", "k /= 2.0", "k /= 2.0", "1.5", ""},
	{"var k # = 3; @; out(k)", "k /= a+a", "k /= float64(a)+float64(a)", "0.75", "k = int(k/(a+a))"},
	{"var s #; s += @; out(float64(s))", "i/4", "float64(i)/4", "0.75", "int(i/4)"},
	{"r := struct{ q # }{@}; out(float64(r.q))", "i/4", "float64(i)/4", "0.75", "int(i/4)"},
	{"r := &struct{ q # }{}; r.q = @; out(r.q)", "i/4", "float64(i)/4", "0.75", "int(i/4)"},
	{"out(struct{ q # }{q: @})", "i/4", "float64(i)/4", "{0.75}", "int(i/4)"},
	{"var l []#; l = append(l, @); for _, q := range l { out(float64(q)) }",
		"i/4", "float64(i)/4", "0.75", "int(i/4)"},
	{"l := make([]#, 1); l[0] = @; out(slices.Max(l))", "i/4", "float64(i)/4", "0.75", "int(i/4)"},
	{"f := func() # { return @ }; out(float64(f()))", "i/4", "float64(i)/4", "0.75", "int(i/4)"},
	{"f := func() (int, #) { return 0, @ }; _, q := f(); out(q)",
		"i/4", "float64(i)/4", "0.75", "int(i/4)"},
	{"func(q #) { out(float64(q)) }(@)", "i/4", "float64(i)/4", "0.75", "int(i/4)"},
}

func texts(findings []Finding) (all string) {
	for _, finding := range findings {
		all += finding.Text + "\n"
	}
	return all
}

func mustBeQuiet(t *testing.T, remembered, cell string) {
	t.Helper()
	p := programOf(t, remembered, cell)
	if said := texts(p.Mistakes()) + texts(p.Warnings()); said != "" {
		t.Errorf("%s: %s", cell, said)
	}
}

func TestWhatIsProposedGivesTheNumberThatWasMeant(t *testing.T) {
	var body string
	for _, d := range doubts {
		spell := func(code, kind string) string {
			return strings.NewReplacer("@", code, "#", kind).Replace(d.cell)
		}
		old, right, whole := spell(d.old, "int"), spell(d.right, "float64"), spell(d.whole, "int")
		p := programOf(t, numbers, old)
		said := texts(p.Mistakes())
		if d.whole == "" {
			whole = old
		} else {
			mustBeQuiet(t, numbers, whole)
			quoted := "Line 2: " + old + "\n"
			if said != "" || len(p.Warnings()) != 1 {
				t.Errorf("%s: stopped by %q, with %d warnings", old, said, len(p.Warnings()))
			}
			said = texts(p.Warnings())
			if !strings.HasPrefix(said, quoted) || !strings.HasSuffix(said, "write "+d.whole+"\n") {
				t.Errorf("%s: the line or %s is not in %q", old, d.whole, said)
			}
		}
		_, remedy, _ := strings.Cut(said, "rite "+d.right)
		if remedy == "" || strings.Contains(d.cell, "#") && !strings.Contains(remedy, "float64") {
			t.Errorf("%s: %s is not proposed in %q", old, d.right, said)
		}
		mustBeQuiet(t, numbers, right)
		body += fmt.Sprintf("{%s}\n{%s}\n{%s}\n", old, right, whole)
	}
	file := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(file, programOf(t, numbers, body).source, 0o600); err != nil {
		t.Fatal(err)
	}
	printed, err := exec.Command(testenv.Program(t, "go"), "run", file).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, printed)
	}
	lines := strings.Split(string(printed), "\n")
	for i, d := range doubts {
		old, right, whole := lines[3*i], lines[3*i+1], lines[3*i+2]
		if right != d.meant || old == d.meant || whole != old {
			t.Errorf("%s: %s gives %s, mended %s, and silenced %s", d.cell, d.old, old, right, whole)
		}
	}
}

func TestOrdinaryWholeNumbersPassInSilence(t *testing.T) {
	for _, cell := range []string{
		"out(xs[len(xs)/2], xs[:n/8], i/2%2, 8/2, i < n/2)",
		`out(strings.Repeat("x", n/2), strings.Repeat("x", 1e3/n), make([]int, many/n))`,
		"_ = time.Time{}.AddDate(T/i, 0, 0)",
		"out(slices.Repeat(xs, n/2))",
		"m := n/2; out(m, float64(m), xs[m-4])",
		"m := n/2; for range m { out(1/float64(m)) }",
		"for m := 64; m > 1; m /= 2 { out(1/float64(m)) }",
		"r := row{n/2}; out(len([]row{r}), int(1.0/xs[0])%2)",
		`fmt.Printf("%v %3d", 1, n/2)`,
		"out(time.Second/time.Duration(n), time.Second/2.0)",
		"out(n^1, n^0xff, uint64(a)^uint64(b))",
		"for j := range xs { out(j, float64(j)*xs[j]) }",
		"at := func(j int) float64 { return xs[j] }; for j := range xs { out(j, at(j)) }",
		"for j := range 3 { out(float64(j)) }; for j, x := range xs { out(j, x) }",
		"for key := range map[int]float64{1: 2} { out(key) }",
		// Faults are the compiler's to tell.
		"out(1/0, 0.5/n, 1.5*i/2, xs[0]^2, missing/2, missing(n/2)); missing /= 2; return n/2",
		"_, _ = row{1, n/2}, row{none: n/2}.q",
		"for c := range missing { out(c) }; x, y := missing(); out(x^y)",
	} {
		mustBeQuiet(t, numbers, cell)
	}
}

func TestARealNumberInACountOnlyWarns(t *testing.T) {
	for cell, want := range map[string]string{
		"out(make([]int, 1000.0/n))": "write 1000 for 1000.0", "out(xs[n/2.0])": "write 2 for 2.0",
	} {
		p := programOf(t, numbers, cell)
		if said := texts(p.Warnings()); p.Mistakes() != nil || !strings.Contains(said, want) {
			t.Errorf("%s: stopped by %q, and warned of %q", cell, texts(p.Mistakes()), said)
		}
	}
}

func TestAWarningStaysWithItsCell(t *testing.T) {
	const (
		quotient = "func quarter(m int) int { return m/4 }"
		method   = "func (r row) real() float64 { return float64(r.q/4) + float64(r.q^n) }"
		other    = "func (r row) other() {}"
		use      = "var x = float64(quarter(3))"
	)
	for _, c := range []struct{ remembered, above, below, want string }{
		{"", method, "", "Line 1: " + method},
		{method, "", "out(row{}.real())", ""},
		{method, other, "", ""},
		{"", quotient, "", ""},
		{quotient, use, "", "In an earlier cell: " + quotient},
		{quotient, "", "out(quarter(3))", "In an earlier cell: " + quotient},
		{quotient + "\n" + use, "", "out(x, quarter(3))", ""},
	} {
		source := fmt.Sprintf("package main\n%s\n%s\n%s\nfunc main() {\n%s\n}",
			numbers, c.remembered, c.above, c.below)
		p, err := Parse([]byte(source), c.above+"\n%%\n"+c.below)
		if err != nil {
			t.Fatal(err)
		}
		p.CheckTypes(standard)
		if got, _, _ := strings.Cut(texts(p.Warnings()), "\n"); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
