package show

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func awkwardFigures() map[string]Figure {
	line := swave.Problem{Mesh: swave.Interval(8), T: 1}
	wild := swave.Problem{Mesh: swave.Interval(8), T: 1, V0: swave.Expr("20*sin(pi*x)"), F: swave.Expr("v^2")}
	settings := swave.Settings{Step: 1.0 / 64}
	flat := Must(swave.RunScheme(line, swave.Euler{}, settings))
	blown, _ := swave.RunScheme(wild, swave.Euler{}, settings)
	failed, _ := swave.ConvergenceStudy(wild, swave.Euler{}, swave.Settings{Steps: swave.Dyadic(4, 5)})
	settings.Fields, settings.Probes, settings.Every = true, [][]float64{{0.5, 0.5, 0.5}}, 64
	cube := Must(swave.EnergyTrace(swave.Problem{Mesh: swave.Box(3, 3, 3), T: 1, U0: swave.Expr("1")}, swave.Euler{}, settings))
	x := []float64{1, 2, 3}
	return map[string]Figure{
		"flat":            Row(HeatMap(flat), Surface(flat), Energy(flat)),
		"zero errors":     Errors(Must(swave.ConvergenceStudy(line, swave.Euler{}, swave.Settings{Steps: swave.Dyadic(1, 2)}))),
		"points":          Row(Lines("x", "y", Curve{X: x[:1], Y: x[:1]}).LogLog(1), Lines("x", "y"), Lines("x", "y", Curve{X: x, Y: []float64{math.NaN(), 1e300, math.Inf(1)}})),
		"band below zero": Lines("x", "y", Band("b", x, x, []float64{0.5, 5, 0.5})).LogY(),
		"blown up":        Row(HeatMap(blown), Energy(blown), Animation(blown)),
		"no errors left":  Errors(failed),
		"cube":            Row(MeanAndVariance(cube, Plane{"y", 0.3}), Probes(cube)),
	}
}

func TestAwkwardDataDrawInEveryFormat(t *testing.T) {
	folder := t.TempDir()
	for name, f := range awkwardFigures() {
		for format, start := range map[string]string{"svg": "<?xml", "pdf": "%PDF", "png": "\x89PNG"} {
			path := filepath.Join(folder, name+"."+format)
			err := f.Save(path)
			data, _ := os.ReadFile(path)
			if err != nil || !bytes.HasPrefix(data, []byte(start)) || format == "svg" && (bytes.Contains(data, []byte("NaN,")) || bytes.Contains(data, []byte("Inf,"))) {
				t.Errorf("%s as %s: %v", name, format, err)
			}
		}
		if out, err := f.output(); err != nil || !strings.Contains(out.html, `<img src="data:image/png`) {
			t.Errorf("%s in a notebook: %v", name, err)
		}
	}
}

func TestTitlesStayText(t *testing.T) {
	const title = "</script><b>x\x01"
	f, path := Row(Lines(title, title, Curve{Name: title}).Titled(title), Lines("", "")).Titled(title), filepath.Join(t.TempDir(), "a.svg")
	out, err := f.output()
	if err = errors.Join(err, f.Save(path)); err != nil || strings.Contains(out.html, "<b>") || strings.Count(out.html, "</script>") != 2 {
		t.Errorf("the title became markup, or %v", err)
	}
	data, _ := os.ReadFile(path)
	found := 0
	for decoder := xml.NewDecoder(bytes.NewReader(data)); err == nil; {
		var token xml.Token
		if token, err = decoder.Token(); err == nil {
			if text, ok := token.(xml.CharData); ok && strings.HasPrefix(string(text), "</script><b>x") {
				found++
			}
		}
	}
	if !errors.Is(err, io.EOF) || found != 5 {
		t.Errorf("the SVG has the title as text %d times, and ends with %v", found, err)
	}
}

func TestFaultsAreErrors(t *testing.T) {
	for word, f := range map[string]Figure{
		"empty": {}, "as many": Lines("", "", Curve{X: []float64{1}}), "no result": Errors(nil), "no panel": Lines("", "").Panel(3), ".svg, .pdf or .png": Lines("", ""),
	} {
		if err := Row(f).Save(filepath.Join(t.TempDir(), "a.gif")); err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("got %v, want %q", err, word)
		}
	}
}

// gonum's PDF canvas turns pictures upside down unless it is mended.
func TestHeatMapIsUprightInPDF(t *testing.T) {
	convert, folder := testenv.Program(t, "pdftoppm"), t.TempDir()
	path := Must(swave.RunScheme(swave.Problem{Mesh: swave.Interval(8), T: 1, U0: swave.Expr("sin(pi*x)")}, swave.CrankNicolson{}, swave.Settings{Step: 0.125}))
	Check(HeatMap(path).Save(filepath.Join(folder, "a.pdf")))
	picture := Must(png.Decode(bytes.NewReader(Must(exec.Command(convert, "-png", filepath.Join(folder, "a.pdf")).Output()))))
	size := picture.Bounds().Size()
	if red, _, blue, _ := picture.At(size.X/2, size.Y*3/4).RGBA(); red <= blue {
		t.Error("u is positive at first, so the lower part should be red")
	}
}
