package swave_test

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stochwave/stochwave/swave"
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
	return string(must(binary.Append(nil, order, utf16.Encode([]rune("\ufeff"+text)))))
}

func TestStudyFilesAsPeopleSaveThem(t *testing.T) {
	want := asJSON(must(must(swave.ReadStudy(written(t, "a.toml", cleanFile))).Run()))
	crlf := strings.ReplaceAll(cleanFile, "\n", "\r\n")
	for name, text := range map[string]string{
		"BOM": "\ufeff" + cleanFile, "CRLF": crlf, "no-break spaces": strings.ReplaceAll(cleanFile, " ", "\u00a0"), "UTF-16LE": inUTF16(crlf, binary.LittleEndian), "UTF-16BE": inUTF16(cleanFile, binary.BigEndian),
		"case": strings.NewReplacer("samples", "Samples", "T =", "t =", "[mesh]", "[MESH]").Replace(cleanFile), "3e3": strings.Replace(cleanFile, "3000", "3e3", 1),
	} {
		if asJSON(must(must(swave.ReadStudy(written(t, "a.toml", text))).Run())) != want {
			t.Errorf("%s changes the result", name)
		}
	}
}

func TestFaultsInStudyFilesAreNamed(t *testing.T) {
	for _, c := range [][3]string{
		{"samples", "smaples", "did you mean samples?"}, {"name = \"euler\"", "name = \"euler\"\nseed = 1", "top of the file"},
		{"euler", "eueler", `did you mean "euler"`}, {"3000", "2.5", "whole number"}, {`"2^-2"`, "2^-2", "line 3"}, {"study", "format = 2\nstudy", "update Stochwave"},
	} {
		_, err := swave.ReadStudy(written(t, "a.toml", strings.Replace(cleanFile, c[0], c[1], 1)))
		refused(t, err, c[2])
	}
	huge := written(t, "huge.toml", "")
	must(0, os.Truncate(huge, 1<<30))
	_, err := swave.ReadStudy(huge)
	refused(t, err, "larger than the limit")
}

func TestWrittenStudyFileGivesTheSameResult(t *testing.T) {
	study := swave.Study{Kind: "energy", Problem: randomMembrane(), Scheme: swave.Paper{Alpha: 1, Beta: 0.1}, Settings: swave.Settings{Step: 0.2, Samples: 3, Seed: 1<<62 + 1, Probes: [][]float64{{0.1, 0.2}}}}
	study.Problem.Title, study.Problem.Mesh = "a \"title\"\n", must(swave.RunScheme(study.Problem, swave.Euler{}, swave.Settings{Step: 1})).Geometry.Mesh()
	path := filepath.Join(t.TempDir(), "study.toml")
	must(0, study.WriteFile(path))
	if asJSON(must(must(swave.ReadStudy(path)).Run())) != asJSON(must(study.Run())) {
		t.Error("the file gives another result")
	}
	study.Problem.F = swave.Func(func(swave.Point) float64 { return 0 })
	refused(t, study.WriteFile(path), "Go function")
}
