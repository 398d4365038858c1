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
	"regexp"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func awkwardFigures() map[string]Figure {
	euler := swave.Euler{}
	settings := swave.Settings{Step: 1.0 / 64}
	still := swave.Problem{Mesh: swave.Interval(8), T: 1}
	flat := Must(swave.RunScheme(still, euler, settings))
	exact := Must(swave.ConvergenceStudy(still, euler, swave.Settings{Steps: swave.Dyadic(1, 2)}))

	wild := still
	wild.V0 = swave.Expr("20*sin(pi*x)")
	wild.F = swave.Expr("v^2")
	blown, _ := swave.RunScheme(wild, euler, settings)
	failed, _ := swave.ConvergenceStudy(wild, euler, swave.Settings{Steps: swave.Dyadic(4, 5)})

	settings.Fields = true
	settings.Probes = [][]float64{{0.5, 0.5, 0.5}}
	settings.Every = 64
	solid := swave.Problem{Mesh: swave.Box(3, 3, 3), T: 1, U0: swave.Expr("1")}
	cube := Must(swave.EnergyTrace(solid, euler, settings))

	x := []float64{1, 2, 3}
	return map[string]Figure{
		"flat":        Row(HeatMap(flat), Surface(flat), Energy(flat)),
		"zero errors": Errors(exact),
		"points": Row(
			Lines("x", "y", Curve{X: x[:1], Y: x[:1]}).LogLog(1),
			Lines("x", "y"),
			Lines("x", "y", Curve{X: x, Y: []float64{math.NaN(), 1e300, math.Inf(1)}}),
		),
		"band below zero": Lines("x", "y", Band("b", x, x, []float64{0.5, 5, 0.5})).LogY(),
		"blown up":        Row(HeatMap(blown), Energy(blown), Animation(blown)),
		"no errors left":  Errors(failed),
		"cube":            Row(MeanAndVariance(cube, Plane{"y", 0.3}), Probes(cube)),
	}
}

func TestAwkwardDataDrawInEveryFormat(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	signatures := map[string]string{"svg": "<?xml", "pdf": "%PDF", "png": "\x89PNG"}
	notFinite := regexp.MustCompile(`(NaN|Inf),`)
	for name, f := range awkwardFigures() {
		for format, signature := range signatures {
			path := filepath.Join(folder, name+"."+format)
			err := f.Save(path)
			data, _ := os.ReadFile(path)
			if err != nil || !bytes.HasPrefix(data, []byte(signature)) {
				t.Errorf("%s as %s: %v", name, format, err)
			}
			if format == "svg" && notFinite.Match(data) {
				t.Errorf("%s has a coordinate that is not finite", name)
			}
		}
		out, err := f.output()
		if err != nil || !strings.Contains(out.html, `<img src="data:image/png`) {
			t.Errorf("%s in a notebook: %v", name, err)
		}
	}
}

func TestTitlesStayText(t *testing.T) {
	const title = "</script><b>x\x01"
	panel := Lines(title, title, Curve{Name: title}).Titled(title)
	f := Row(panel, Lines("", "")).Titled(title)
	page := Must(f.output()).html
	if strings.Contains(page, "<b>") || strings.Count(page, "</script>") != 2 {
		t.Error("the title became markup")
	}

	path := filepath.Join(t.TempDir(), "a.svg")
	Check(f.Save(path))
	decoder := xml.NewDecoder(bytes.NewReader(Must(os.ReadFile(path))))
	found := 0
	token, err := decoder.Token()
	for err == nil {
		text, _ := token.(xml.CharData)
		if strings.HasPrefix(string(text), "</script><b>x") {
			found++
		}
		token, err = decoder.Token()
	}
	if !errors.Is(err, io.EOF) || found != 5 {
		t.Errorf("the SVG has the title as text %d times, and ends with %v", found, err)
	}
}

func TestFaultsAreErrors(t *testing.T) {
	for word, f := range map[string]Figure{
		"empty":              {},
		"as many":            Lines("", "", Curve{X: []float64{1}}),
		"no result":          Errors(nil),
		"no panel":           Lines("", "").Panel(3),
		".svg, .pdf or .png": Lines("", ""),
	} {
		err := Row(f).Save(filepath.Join(t.TempDir(), "a.gif"))
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("got %v, want %q", err, word)
		}
	}
}

// gonum's PDF canvas turns pictures upside down unless it is mended.
func TestHeatMapIsUprightInPDF(t *testing.T) {
	convert := testenv.Program(t, "pdftoppm")
	problem := swave.Problem{Mesh: swave.Interval(8), T: 1, U0: swave.Expr("sin(pi*x)")}
	path := Must(swave.RunScheme(problem, swave.CrankNicolson{}, swave.Settings{Step: 0.125}))
	pdf := filepath.Join(t.TempDir(), "a.pdf")
	Check(HeatMap(path).Save(pdf))
	converted := Must(exec.Command(convert, "-png", pdf).Output())
	picture := Must(png.Decode(bytes.NewReader(converted)))
	size := picture.Bounds().Size()
	if red, _, blue, _ := picture.At(size.X/2, size.Y*3/4).RGBA(); red <= blue {
		t.Error("u is positive at first, so the lower part should be red")
	}
}
