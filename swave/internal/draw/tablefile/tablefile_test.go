package tablefile

import (
	"math"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestTextStaysTextAndNumbersStayNumbers(t *testing.T) {
	table := swave.Table{Title: "</script><b>x", Columns: []string{"a_b & 50%", "=1+1"}}
	table.Add("=1+1", swave.Estimate{Value: -5e-6, Low: -6.5e-6, High: -3.5e-6})
	table.Add(-2.5, swave.Estimate{None: true}, math.NaN())
	table.Add("<i>∇u")
	for format, parts := range map[string][]string{
		"csv": {
			"a_b & 50%,'=1+1,'=1+1 low,'=1+1 high,\n",
			"'=1+1,-5e-06,-6.5e-06,-3.5e-06,\n",
			"-2.5,,,,NaN\n",
		},
		"json": {`"format":1`, `["=1+1",{"value":-0.000005,`, `[-2.5,null,"NaN"]`},
		"tex": {
			`\toprule`,
			`a\_b \& 50\%`,
			`$(-5.0 \pm 1.5)\times 10^{-6}$`,
			`\textless{}i\textgreater{}\ensuremath{\nabla}u`,
			`\bottomrule`,
		},
	} {
		data, err := Encode(table, format)
		for _, part := range parts {
			if err != nil || !strings.Contains(string(data), part) {
				t.Errorf("%s lacks %s: %v\n%s", format, part, err, data)
			}
		}
	}
	if page := HTML(table); strings.Contains(page, "<b>x") || strings.Contains(page, "<i>") {
		t.Errorf("text became markup in %s", page)
	}
}

func TestOnlyACSVBeyondASCIIHasAByteOrderMark(t *testing.T) {
	for head, want := range map[string]string{"σ": "\xef\xbb\xbfσ\n", "sigma": "sigma\n"} {
		if data, err := Encode(swave.Table{Columns: []string{head}}, "csv"); string(data) != want {
			t.Errorf("got %q and %v, want %q", data, err, want)
		}
	}
}
