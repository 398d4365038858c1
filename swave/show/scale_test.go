package show

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
)

func TestSliderLabelsTellValuesApart(t *testing.T) {
	for want, values := range map[string][]float64{
		"c = 1000000000.001": {1e9, 1e9 + 1e-3},
		"c = 3.33333e-13":    {0, 1e-12 / 3},
	} {
		f := Sweep("c", values, func(float64) Figure { return Lines("", "") })
		if got := f.figure.Frames[1].Label; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAPlaneMayLieInAFace(t *testing.T) {
	problem := swave.Problem{Mesh: swave.Box(2, 2, 2).Scaled(3e-9), T: 1}
	path := Must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.5}))
	if err := Animation(path, Plane{"z", math.Nextafter(3e-9, 1)}).fault(); err != nil {
		t.Error(err)
	}
	if Animation(path, Plane{"z", 3.001e-9}).fault() == nil {
		t.Error("a plane outside is accepted")
	}
}

func TestFilesKeepNumbersOfAnySize(t *testing.T) {
	folder := t.TempDir()
	saved := func(name string, save func(path string) error, want ...string) {
		path := filepath.Join(folder, name)
		Check(save(path))
		for _, text := range want {
			if !strings.Contains(string(Must(os.ReadFile(path))), text) {
				t.Errorf("%s lacks %q", name, text)
			}
		}
	}
	table := swave.Table{Rows: [][]any{{1.5e-30, 1e40, 1e9 + 1e-3}}}
	saveTable := func(path string) error { return SaveTable(table, path) }
	saved("a.csv", saveTable, "1.5e-30,1e+40,1.000000000001e+09")
	saved("a.json", saveTable, "1.5e-30,1e+40,1.000000000001e+09")
	saved("a.tex", saveTable, `$1.5\times 10^{-30}$`, `$1\times 10^{40}$`)
	curve := Curve{X: []float64{0, 1e-12}, Y: []float64{1e9 - 1e-3, 1e9 + 1e-3}}
	saved("a.svg", Lines("t", "energy", curve).Save, "energy − 1e9", ">0.001<", ">1e−12<")
}
