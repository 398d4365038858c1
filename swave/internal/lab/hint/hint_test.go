package hint

import (
	"strings"
	"testing"
)

func TestAdviceSaysWhatToType(t *testing.T) {
	for _, c := range []struct{ line, message, want string }{
		{"n := 10**3", "invalid operation: cannot indirect 3 (untyped int constant)", "Write 1000"},
		{"y := x^2", "invalid operation: operator ^ not defined on x", "math.Pow(x, 2)"},
		{"# a note", "illegal character U+0023 '#'", "//"},
		{"for i in range(5):", "expected '{', found in", "for i := range 5 {"},
		{"cs := [0.5, 1]", "expected ']', found ','", "[]float64{0.5, 1}"},
		{"s := swave.Settings{Samples=3}", "expected '==', found '='", "Samples: …"},
		{"ok := True", "undefined: True", "Write true"},
		{`Sigma: "u",`, `cannot use "u" (untyped string constant) as swave.Function`, `Expr("u")`},
		{"x", "x (variable of type int) is not used", "fmt.Println(x)"},
		{`f("# and 'u'"`, "missing ',' before newline in argument list", "with a comma"},
		{"f(1)", "not enough arguments in call to f", ""},
	} {
		got := For(Fault{Message: c.message, Line: c.line, Above: "%%"})
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", c.line, got, c.want)
		}
	}
}
