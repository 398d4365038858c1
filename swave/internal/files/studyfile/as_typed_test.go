package studyfile_test

import (
	"encoding/binary"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

const cleanFile = `study = "energy"
samples = 3000
step = "2^-2"
[problem]
T = 1
u0 = "sin(π*x)"
sigma = "u"
[mesh]
cells = [4]
[noise]
sine_modes = 1
[scheme]
name = "euler"
`

func inUTF16(text string, order binary.ByteOrder) string {
	return string(Must(binary.Append(nil, order, utf16.Encode([]rune("\ufeff"+text)))))
}

func TestStudyFilesAsPeopleSaveThem(t *testing.T) {
	want := AsJSON(RunFile(Written(t, "a.toml", cleanFile)))
	otherCase := strings.NewReplacer("samples", "Samples", "T =", "t =", "[mesh]", "[MESH]")
	crlf := strings.ReplaceAll(cleanFile, "\n", "\r\n")
	for name, text := range map[string]string{
		"BOM":             "\ufeff" + cleanFile,
		"CRLF":            crlf,
		"no-break spaces": strings.ReplaceAll(cleanFile, " ", "\u00a0"),
		"UTF-16LE":        inUTF16(crlf, binary.LittleEndian),
		"UTF-16BE":        inUTF16(cleanFile, binary.BigEndian),
		"case":            otherCase.Replace(cleanFile),
		"3e3":             strings.Replace(cleanFile, "3000", "3e3", 1),
	} {
		if AsJSON(RunFile(Written(t, "a.toml", text))) != want {
			t.Errorf("%s changes the result", name)
		}
	}
}

func TestFaultsInStudyFilesAreNamed(t *testing.T) {
	for _, c := range []struct{ right, wrong, words string }{
		{"samples", "smaples", "did you mean samples?"},
		{`name = "euler"`, "name = \"euler\"\nseed = 1", "top of the file"},
		{"euler", "eueler", `did you mean "euler"`},
		{"3000", "2.5", "whole number"},
		{`"2^-2"`, "2^-2", "line 3"},
		{"study", "format = 2\nstudy", "update Stochwave"},
	} {
		text := strings.Replace(cleanFile, c.right, c.wrong, 1)
		_, err := swave.ReadStudy(Written(t, "a.toml", text))
		Refused(t, err, c.words)
	}
	huge := Written(t, "huge.toml", "")
	MustDo(os.Truncate(huge, 1<<30))
	_, err := swave.ReadStudy(huge)
	Refused(t, err, "larger than the limit")
}

func TestWrittenStudyFileGivesTheSameResult(t *testing.T) {
	study := swave.Study{
		Kind:    "energy",
		Problem: RandomMembrane(),
		Scheme:  swave.Paper{Alpha: 1, Beta: 0.1},
		Settings: swave.Settings{
			Step: 0.2, Samples: 3, Seed: 1<<62 + 1, Probes: [][]float64{{0.1, 0.2}},
		},
	}
	study.Problem.Title = "a \"title\"\n"
	study.Problem.Mesh = OneStep(study.Problem).Geometry.Mesh()
	path := filepath.Join(t.TempDir(), "study.toml")
	MustDo(study.WriteFile(path))
	if AsJSON(RunFile(path)) != AsJSON(Must(study.Run())) {
		t.Error("the file gives another result")
	}
	study.Problem.F = swave.Func(func(swave.Point) float64 { return 0 })
	Refused(t, study.WriteFile(path), "Go function")
}

func TestLaTeXInTitlesStaysAsTyped(t *testing.T) {
	titleOf := func(value string) string {
		text := "# it's \"\\nu\ntitle = " + value + "\n" + cleanFile
		return Must(swave.ReadStudy(Written(t, "a.toml", text))).Problem.Title
	}
	for _, title := range []string{
		`\theta`, `$\nu = 1$, \tau_0 \to 0`, `\beta \frac{1}{2} \rho \epsilon \eta`, `\xi \xbar`,
		`\upsilon \Upsilon \underline{u}`, `\sin(x)\,\|u\| \(\nabla u\)`,
		`\textbf{a} \times \tilde u`,
	} {
		for _, quotes := range []string{`"`, `"""`, `'`, `'''`} {
			if got := titleOf(quotes + title + quotes); got != title {
				t.Errorf("%s in %s becomes %q", title, quotes, got)
			}
		}
	}
	for value, want := range map[string]string{
		`"one\ntwo\tthree\r\n"`:      "one\ntwo\tthree\r\n",
		`"\"\\theta\" \u03b8 \xe9"`:  `"\theta" θ é`,
		`"\theta\nnext"`:             "\\theta\nnext",
		"\"\"\"a \\\n  \\nu\"\"\"\"": `a \nu"`,
	} {
		if got := titleOf(value); got != want {
			t.Errorf("%s becomes %q, want %q", value, got, want)
		}
	}
}

func TestLaTeXInFormulasOfStudyFilesIsRefused(t *testing.T) {
	run := func(sigma string) (swave.Result, error) {
		text := strings.Replace(cleanFile, `"u"`, sigma, 1)
		return Must(swave.ReadStudy(Written(t, "a.toml", text))).Run()
	}
	for _, sigma := range []string{
		`"-\nu*v"`, `"""-\nu*v"""`, `"\nu"`, `"\sin(x)"`, `"\tau*u"`, `"\beta*u"`, `"\rho"`,
		`"\f(u)"`, `"\exp(u)"`, `"\xi"`, `"\upsilon"`, `"2*\ne"`,
	} {
		_, err := run(sigma)
		Refused(t, err, "sigma", "LaTeX")
	}
	for _, sigma := range []string{`"0*x+\n u"`, `"0*\nx+\tu"`, "\"\"\"0*x+\nu\"\"\""} {
		if _, err := run(sigma); err != nil {
			t.Errorf("%s: %v", sigma, err)
		}
	}
}

func TestBackslashesInAMeshFileNameStay(t *testing.T) {
	text := strings.Replace(cleanFile, "cells = [4]", `file = "grids\new\test.msh"`, 1)
	_, err := swave.ReadStudy(Written(t, "a.toml", text))
	Refused(t, err, `grids\new\test.msh`)
}

func TestAnyTitleSurvivesWriteFile(t *testing.T) {
	pieces := []string{
		"\n", "\t", "\r", "\b", "\f", "\x1b", `\`, `"`, "'", "#", " ", "=",
		"u", "n", "heta", "au", "eta", "x", "µ", "file",
	}
	random := rand.New(rand.NewPCG(1, 2))
	path := filepath.Join(t.TempDir(), "study.toml")
	study := swave.Study{Kind: "path", Problem: Small("1+\nu"), Scheme: swave.Euler{}}
	study.Settings.Step = 0.5
	for range 200 {
		study.Problem.Title = ""
		for range 8 {
			study.Problem.Title += pieces[random.IntN(len(pieces))]
		}
		MustDo(study.WriteFile(path))
		if got := Must(swave.ReadStudy(path)); AsJSON(got) != AsJSON(study) {
			t.Fatalf("%s comes back as %s", AsJSON(study), AsJSON(got))
		}
	}
}

func TestGreekKeysNeedNoQuotes(t *testing.T) {
	text := cleanFile + "[parameters]\nµ = 2\n'ν' = 3\n[random]\nξ₁ = { uniform = [1, 2] }\n" +
		"[random.η]\nnormal = [0, 1]\n"
	problem := Must(swave.ReadStudy(Written(t, "a.toml", text))).Problem
	_, hasXi := problem.Random["ξ₁"]
	_, hasEta := problem.Random["η"]
	if problem.Parameters["µ"] != 2 || problem.Parameters["ν"] != 3 || !hasXi || !hasEta {
		t.Errorf("got %v and %v", problem.Parameters, problem.Random)
	}
}
