package lab

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/proto"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

// newPage fails the test if the page asks for anything beyond loopback. No name resolves, so such a request goes nowhere.
func newPage(t testing.TB) *rod.Page {
	launch := launcher.New().Bin(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")).Leakless(false).NoSandbox(os.Geteuid() == 0).
		Set("disable-component-update").Set("disable-quic").Set("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
	browser := rod.New().ControlURL(launch.MustLaunch()).MustConnect().WithPanic(func(cause any) { t.Fatalf("%v\n%s", cause, debug.Stack()) })
	t.Cleanup(func() {
		launch.Kill()
		launch.Cleanup()
	})
	page := browser.MustPage().MustSetViewport(1300, 2000, 1, false).Timeout(4 * time.Minute)
	local := regexp.MustCompile(`^(data:|blob:|file:|http://127\.0\.0\.1:)`)
	go page.Context(t.Context()).EachEvent(func(e *proto.NetworkRequestWillBeSent) {
		if !local.MatchString(e.Request.URL) {
			t.Errorf("the page asked for %s", e.Request.URL)
		}
	})()
	return page
}

// openCells starts the lab, and opens a new notebook with these cells in it.
func openCells(t testing.TB, cells ...string) *rod.Page {
	l, page := ready(t), newPage(t)
	t.Setenv("SWAVE_CACHE", "off")
	t.Setenv("JUPYTER_TOKEN", "")
	check(t, os.Unsetenv("JUPYTER_TOKEN"))
	check(t, os.MkdirAll(filepath.Join(l.Root, "work"), 0o777))
	folder, err := os.MkdirTemp(filepath.Join(l.Root, "work"), "test")
	check(t, err)
	var encoded []any
	for _, source := range cells {
		encoded = append(encoded, map[string]any{"cell_type": "code", "metadata": struct{}{}, "source": source, "outputs": []any{}, "execution_count": nil})
	}
	data, _ := json.Marshal(map[string]any{"nbformat": 4, "nbformat_minor": 4, "cells": encoded,
		"metadata": map[string]any{"kernelspec": map[string]string{"name": "gonb", "display_name": "Go"}}})
	check(t, os.WriteFile(filepath.Join(folder, "new.ipynb"), data, 0o666))

	log, writer := io.Pipe()
	ctx, stop := context.WithCancel(context.Background())
	ended := make(chan error, 1)
	l.Log = writer
	go func() {
		ended <- l.Serve(ctx, 18888, false)
		writer.Close()
	}()
	t.Cleanup(func() {
		stop()
		check(t, <-ended)
		check(t, os.RemoveAll(folder))
	})
	var address []string
	for lines := bufio.NewScanner(log); address == nil; address = regexp.MustCompile(`(http://127\.0\.0\.1:\d+)/\S*token=(\w+)`).FindStringSubmatch(lines.Text()) {
		if !lines.Scan() {
			t.Fatal("the lab printed no address")
		}
	}
	go func() { _, _ = io.Copy(io.Discard, log) }()
	// Jupyter prints its address a moment before it listens.
	response, err := http.Get(address[1] + "/api/contents")
	for tries := 0; err != nil && tries < 300; tries++ {
		time.Sleep(200 * time.Millisecond)
		response, err = http.Get(address[1] + "/api/contents")
	}
	check(t, err)
	if response.Body.Close(); response.StatusCode != http.StatusForbidden {
		t.Errorf("without the token the lab answers %s", response.Status)
	}
	page.MustNavigate(fmt.Sprintf("%s/lab/workspaces/%s/tree/work/%[2]s/new.ipynb?token=%s", address[1], filepath.Base(folder), address[2]))
	page.MustElementR(".jp-StatusBar-TextItem", `Stochwave\) \| (Idle|Unknown)`)
	return page
}

// runCell tries until the cell starts, because JupyterLab ignores Shift-Enter while it connects to the kernel.
func runCell(page *rod.Page, index int) {
	for prompt := page.MustElements(".jp-CodeCell .jp-InputPrompt")[index]; !strings.ContainsAny(prompt.MustText(), "*123456789"); time.Sleep(time.Second) {
		prompt.MustClick()
		page.KeyActions().Press(input.ShiftLeft).Type(input.Enter).MustDo()
	}
}

const problemCell = `import "github.com/stochwave/stochwave/swave"
import "github.com/stochwave/stochwave/swave/show"
var problem = swave.Problem{Title: "</script><b id=injected>x", Mesh: swave.Interval(128), T: 1,
	U0: swave.Expr("sin(2*pi*x)"), V0: swave.Expr("sin(3*pi*x)"), Sigma: swave.Expr("2*sin(u)"), Noise: swave.SineModes(3)}
%%
`

// moveSlider expects the last chart of the figure with a slider to change.
func moveSlider(t *testing.T, page *rod.Page) {
	t.Helper()
	slider := page.MustElement(".swave-figure input[type=range]")
	picture := func() string {
		return slider.MustEval(`async () => { await new Promise((done) => setTimeout(done, 500));
			return [...this.closest(".swave-figure").querySelectorAll("canvas")].at(-1).toDataURL() }`).Str()
	}
	before := picture()
	slider.MustFocus()
	page.Keyboard.MustType(input.End)
	if label := slider.MustNext().MustText(); picture() == before || label != "t = 1" {
		t.Errorf("the chart did not follow the slider to %q", label)
	}
}

func TestLabRunsACellDrawsALiveChartAndTakesAnInterrupt(t *testing.T) {
	page := openCells(t,
		problemCell+"show.Animation(show.Must(swave.RunScheme(problem, swave.Corrected{}, swave.Settings{Step: 1.0 / 64}))).Show()",
		"%%\nshow.Result(swave.EnergyTrace(problem, swave.Corrected{}, swave.Settings{Step: 1.0 / 64, Samples: 1e8}))")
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
	l, page, path := ready(t), newPage(t), filepath.Join(t.TempDir(), "page.html")
	check(t, l.Export(t.Context(), filepath.Join(l.Root, "notebooks", "example-1-the-effect-of-noise.ipynb"), path))
	page.MustNavigate("file://" + path).MustElement("mjx-container svg")
	moveSlider(t, page)
	if text := page.MustElement("h1").MustText(); !strings.HasPrefix(text, "Example 1") {
		t.Errorf("the page is headed %q", text)
	}
}

// BenchmarkCell times Example 2's whole study from Shift-Enter to its six charts. Each cell differs, so each is compiled and linked.
func BenchmarkCell(b *testing.B) {
	const runs = 8
	var cells []string
	for seed := range runs {
		cells = append(cells, problemCell+fmt.Sprintf(`papers := swave.Settings{Steps: swave.Dyadic(3, 6), ReferenceStep: 1.0 / 128, Samples: 3000, Seed: %d}
show.Grid(3, show.Errors(show.Must(swave.ConvergenceStudy(problem, swave.Paper{}, papers))),
	show.Errors(show.Must(swave.ConvergenceStudy(problem, swave.Paper{Alpha: 1}, papers)))).Show()`, time.Now().Unix()+int64(seed)))
	}
	page := openCells(b, cells...).MustSetViewport(1300, 9000, 1, false)
	var seconds []float64
	for i := range runs {
		time.Sleep(2 * time.Second)
		page.MustElements(".jp-CodeCell .jp-InputPrompt")[i].MustClick()
		start := time.Now()
		page.KeyActions().Press(input.ShiftLeft).Type(input.Enter).MustDo()
		page.MustEval(`async (n) => { while (document.querySelectorAll(".swave-figure canvas").length < n) await new Promise((done) => setTimeout(done, 10)) }`, 6*(i+1))
		seconds = append(seconds, time.Since(start).Seconds())
	}
	b.ReportMetric(seconds[0], "s/first-cell")
	b.ReportMetric(slices.Sorted(slices.Values(seconds[1:]))[(runs-1)/2], "s/cell")
}
