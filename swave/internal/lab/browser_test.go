package lab

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
)

const problemCell = `import "github.com/stochwave/stochwave/swave"
import "github.com/stochwave/stochwave/swave/show"
var problem = swave.Problem{
	Title: "</script><b id=injected>x",
	Mesh:  swave.Interval(128),
	T:     1,
	U0:    swave.Expr("sin(2*pi*x)"),
	V0:    swave.Expr("sin(3*pi*x)"),
	Sigma: swave.Expr("2*sin(u)"),
	Noise: swave.SineModes(3),
}
%%
`

// moveSlider expects the last chart of the figure with a slider to change.
func moveSlider(t *testing.T, page *rod.Page) {
	t.Helper()
	slider := page.MustElement(".swave-figure input[type=range]")
	picture := func() string {
		return slider.MustEval(`async () => {
			await new Promise((done) => setTimeout(done, 500));
			return [...this.closest(".swave-figure").querySelectorAll("canvas")].at(-1).toDataURL();
		}`).Str()
	}
	before := picture()
	slider.MustFocus()
	page.Keyboard.MustType(input.End)
	if label := slider.MustNext().MustText(); picture() == before || label != "t = 1" {
		t.Errorf("the chart did not follow the slider to %q", label)
	}
}

func TestLabRunsACellDrawsALiveChartAndTakesAnInterrupt(t *testing.T) {
	const animation = problemCell + `settings := swave.Settings{Step: 1.0 / 64}
show.Animation(show.Must(swave.RunScheme(problem, swave.Corrected{}, settings))).Show()`
	const endless = `%%
settings := swave.Settings{Step: 1.0 / 64, Samples: 1e8}
show.Result(swave.EnergyTrace(problem, swave.Corrected{}, settings))`
	page := openCells(t, animation, endless)
	runCell(page, 0)
	moveSlider(t, page)
	runCell(page, 1)
	page.MustElementR(".jp-OutputArea-output:has(progress)", "left")
	page.Keyboard.MustType(input.Escape)
	page.MustElement(".jp-mod-commandMode")
	page.Keyboard.MustType(input.KeyI, input.KeyI)
	page.MustElementR(".jp-OutputArea-output p", `PARTIAL`)
	if page.MustHas("#injected") {
		t.Error("a title became markup")
	}
}

func TestExportShowsChartsAndMathematicsOffline(t *testing.T) {
	l := ready(t)
	page := newPage(t)
	source := filepath.Join(l.Root, "notebooks", "example-1-the-effect-of-noise.ipynb")
	path := filepath.Join(t.TempDir(), "page.html")
	check(t, l.Export(t.Context(), source, path))
	page.MustNavigate("file://" + path).MustElement("mjx-container svg")
	moveSlider(t, page)
	if text := page.MustElement("h1").MustText(); !strings.HasPrefix(text, "Example 1") {
		t.Errorf("the page is headed %q", text)
	}
}

// BenchmarkCell times Example 2's whole study from Shift-Enter to its six charts. Each cell
// differs, so each is compiled and linked.
func BenchmarkCell(b *testing.B) {
	const runs = 8
	const study = `papers := swave.Settings{
	Steps: swave.Dyadic(3, 6), ReferenceStep: 1.0 / 128, Samples: 3000, Seed: %d,
}
show.Grid(3,
	show.Errors(show.Must(swave.ConvergenceStudy(problem, swave.Paper{}, papers))),
	show.Errors(show.Must(swave.ConvergenceStudy(problem, swave.Paper{Alpha: 1}, papers))),
).Show()`
	const waitForCharts = `async (count) => {
		while (document.querySelectorAll(".swave-figure canvas").length < count)
			await new Promise((done) => setTimeout(done, 10));
	}`
	var cells []string
	for seed := range runs {
		cells = append(cells, problemCell+fmt.Sprintf(study, time.Now().Unix()+int64(seed)))
	}
	page := openCells(b, cells...).MustSetViewport(1300, 9000, 1, false)
	var seconds []float64
	for i := range runs {
		time.Sleep(2 * time.Second)
		page.MustElements(".jp-CodeCell .jp-InputPrompt")[i].MustClick()
		start := time.Now()
		page.KeyActions().Press(input.ShiftLeft).Type(input.Enter).MustDo()
		page.MustEval(waitForCharts, 6*(i+1))
		seconds = append(seconds, time.Since(start).Seconds())
	}
	b.ReportMetric(seconds[0], "s/first-cell")
	b.ReportMetric(slices.Sorted(slices.Values(seconds[1:]))[(runs-1)/2], "s/cell")
}
