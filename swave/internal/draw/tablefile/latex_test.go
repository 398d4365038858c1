package tablefile

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func TestLettersGetTheirNamesInLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		"ψ": `\ensuremath{\psi}`, "Ω": `\ensuremath{\Omega}`, "\u2126": `\ensuremath{\Omega}`,
		"\u00b5": `\ensuremath{\mu}`, "𝜁": `\ensuremath{\zeta}`, "σ̃": `\ensuremath{\tilde{\sigma}}`,
		"W̃": `\ensuremath{\tilde{W}}`, "Ŵ": `\ensuremath{\hat{W}}`, "Itô": `It\^{o}`,
		"cₖ⁻": `c\ensuremath{{}_k}\ensuremath{{}^-}`, "й": `\swavechar{й}{0439}`, "＄": `\$`,
	} {
		if got := escaped(text); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
	for _, letter := range "αβγδεζηθικλμνξοπρςστυφχψωΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩϵϑϕϖϱϰ" {
		if got := escaped(string(letter)); !strings.HasPrefix(got, `\ensuremath`) {
			t.Errorf("%c gives %s", letter, got)
		}
	}
}

func TestPdfLaTeXCompilesATableOfAllScripts(t *testing.T) {
	testenv.Program(t, "pdflatex")
	table := swave.Table{Title: "a\n\\undefined"}
	for _, block := range [][2]rune{{0, 0x3100}, {0x4e00, 0x4e40}, {0xfb00, 0xffff}, {0x1d400, 0x1d800}} {
		for first := block[0]; first < block[1]; first += 64 {
			var line strings.Builder
			for letter := first; letter < first+64; letter++ {
				if unicode.Is(unicode.Mn, letter) {
					line.WriteString("σ" + string(letter) + "a")
				}
				line.WriteRune(letter)
			}
			table.Add(line.String())
		}
	}
	tex, err := Encode(table, "tex")
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	document := `\documentclass{article}\usepackage{booktabs}\begin{document}` + "\n" +
		string(tex) + `\end{document}`
	if err := os.WriteFile(filepath.Join(folder, "table.tex"), []byte(document), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "table")
	cmd.Dir = folder
	cmd.Env = append(os.Environ(), "TEXMFVAR="+folder)
	if log, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, log[max(0, len(log)-1500):])
	}
}
