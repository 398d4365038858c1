package main

import (
	"strings"
	"testing"
)

func TestNoPartOfACellIsDropped(t *testing.T) {
	const twice, code = "only one", "next line"
	for cell, want := range map[string]string{
		"%%\n%%":                        twice,
		"%main\n%main":                  twice,
		"//gonb:%%\n\t%%":               twice,
		"func main() {}\n%%":            twice,
		"%exec f\n%%\r\n":               twice,
		"%% x := 1":                     code,
		"%%fmt.Println(1)":              code,
		" %% fmt.Println(os.Args)":      code,
		"%% -n=3 f()":                   code,
		"%% -v f()":                     code,
		"%main i++":                     code,
		"%% var x int":                  code,
		`%% -f=sin(x) --g "a = b" -n 3`: "",
		"%% // f(x)":                    "",
		"%% a title":                    "",
		"%% a=1\n_ = flag.Args()":       "",
		"%%bash\n%%\n%%":                "",
		"%%\n_ = `\n %%\nfunc main()`":  "",
		"/*\n %% f()\n*/\n%%":           "",
	} {
		tidied, refusal := tidyCell(cell, nil)
		if !strings.Contains(refusal, want) || want == "" && (refusal != "" || tidied != cell) {
			t.Errorf("%q gives %q and %q, want %q", cell, tidied, refusal, want)
		}
	}
}

func TestOnlyWhatLastsIsReplayed(t *testing.T) {
	const cell = "!rm \\\nfile\n%env A b\n%capture out\nvar x = 1\n%%"
	for compiled, want := range map[bool]string{
		true: "\n\n%env A b\n\nvar x = 1\n%%", false: "\n\n%env A b\n\n\n",
	} {
		if got := lastingPart(cell, compiled); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
