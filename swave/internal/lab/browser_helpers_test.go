package lab

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/proto"

	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

// newPage fails the test if the page asks for anything beyond loopback. No name resolves, so such
// a request goes nowhere.
func newPage(t testing.TB) *rod.Page {
	launch := launcher.New().
		Bin(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")).
		Leakless(false).
		NoSandbox(os.Geteuid() == 0).
		Set("disable-component-update").
		Set("disable-quic").
		Set("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
	fail := func(cause any) { t.Fatalf("%v\n%s", cause, debug.Stack()) }
	browser := rod.New().ControlURL(launch.MustLaunch()).MustConnect().WithPanic(fail)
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
	l := ready(t)
	page := newPage(t)
	t.Setenv("SWAVE_CACHE", "off")
	t.Setenv("JUPYTER_TOKEN", "")
	check(t, os.Unsetenv("JUPYTER_TOKEN"))
	check(t, os.MkdirAll(filepath.Join(l.Root, "work"), 0o777))
	// The underscore hides the folder from a go command that is listing packages as it goes away.
	folder, err := os.MkdirTemp(filepath.Join(l.Root, "work"), "_test")
	check(t, err)
	t.Cleanup(func() { check(t, os.RemoveAll(folder)) })
	check(t, writeJSON(filepath.Join(folder, "new.ipynb"), notebookOf(cells)))

	address, token := serve(t, l)
	expectRefusalWithoutToken(t, address)
	const url = "%s/lab/workspaces/%s/tree/work/%[2]s/new.ipynb?token=%s"
	page.MustNavigate(fmt.Sprintf(url, address, filepath.Base(folder), token))
	page.MustElementR(".jp-StatusBar-TextItem", `Stochwave\) \| (Idle|Unknown)`)
	return page
}

func notebookOf(sources []string) object {
	var cells []object
	for _, source := range sources {
		cells = append(cells, object{
			"cell_type":       "code",
			"metadata":        object{},
			"source":          source,
			"outputs":         []any{},
			"execution_count": nil,
		})
	}
	return object{
		"nbformat":       4,
		"nbformat_minor": 4,
		"cells":          cells,
		"metadata":       object{"kernelspec": object{"name": "gonb", "display_name": "Go"}},
	}
}

// serve runs the lab until the test ends, and returns the address and the token that it prints.
func serve(t testing.TB, l *Lab) (address, token string) {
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
	})
	link := regexp.MustCompile(`(http://127\.0\.0\.1:\d+)/\S*token=(\w+)`)
	for lines := bufio.NewScanner(log); lines.Scan(); {
		if match := link.FindStringSubmatch(lines.Text()); match != nil {
			go func() { _, _ = io.Copy(io.Discard, log) }()
			return match[1], match[2]
		}
	}
	t.Fatal("the lab printed no address")
	return "", ""
}

func expectRefusalWithoutToken(t testing.TB, address string) {
	// Jupyter prints its address a moment before it listens.
	response, err := http.Get(address + "/api/contents")
	for tries := 0; err != nil && tries < 300; tries++ {
		time.Sleep(200 * time.Millisecond)
		response, err = http.Get(address + "/api/contents")
	}
	check(t, err)
	defer response.Body.Close()
	if response.StatusCode != http.StatusForbidden {
		t.Errorf("without the token the lab answers %s", response.Status)
	}
}

// runCell tries until the cell starts, because JupyterLab ignores Shift-Enter while it connects to
// the kernel.
func runCell(page *rod.Page, index int) {
	prompt := page.MustElements(".jp-CodeCell .jp-InputPrompt")[index]
	for !strings.ContainsAny(prompt.MustText(), "*123456789") {
		prompt.MustClick()
		page.KeyActions().Press(input.ShiftLeft).Type(input.Enter).MustDo()
		time.Sleep(time.Second)
	}
}
