package show

import (
	"context"
	"encoding/base64"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"sync/atomic"
	"time"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/protocol"

	"github.com/stochwave/stochwave/swave/internal/base/progress"
)

// output is one thing to display, in each form that a front end may choose.
type output struct {
	text, html string
	png        []byte
}

func display(out output) {
	if !gonbui.IsNotebook {
		fmt.Println(strings.TrimRight(out.text, "\n"))
		return
	}
	// The classes keep MathJax from reading a user's $ as mathematics.
	data := map[protocol.MIMEType]any{
		protocol.MIMETextPlain: out.text,
		protocol.MIMETextHTML:  `<div class="mathjax_ignore tex2jax_ignore">` + out.html + "</div>",
	}
	if out.png != nil {
		data[protocol.MIMEImagePNG] = base64.StdEncoding.EncodeToString(out.png)
	}
	gonbui.SendData(&protocol.DisplayData{Data: data})
	// Without this, what is sent just before the cell ends gets lost.
	gonbui.Sync()
}

func warn(err error) {
	if !gonbui.IsNotebook {
		fmt.Fprintln(os.Stderr, err)
		return
	}
	display(output{text: err.Error(), html: paragraph("border-left:3px solid #d55e00;padding-left:8px;font-family:monospace", err.Error())})
}

func stop(err error) {
	warn(err)
	os.Exit(1)
}

func init() {
	if gonbui.IsNotebook {
		progress.Ambient = watchRun
	}
}

// interrupted makes an interrupt hold for the cell's later runs too.
var interrupted atomic.Bool

// kernel is the process that started the cell.
var kernel = os.Getppid()

func watchRun() (context.Context, func(done float64), func()) {
	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt)
	if interrupted.Load() {
		release()
	}
	const patience = 500 * time.Millisecond
	start, id := time.Now(), ""
	report := func(done float64) {
		switch elapsed := time.Since(start); {
		case os.Getppid() != kernel:
			// GoNB leaves a running cell behind when the lab shuts down.
			os.Exit(1)
		case done < 1 && elapsed > patience:
			if id == "" {
				id = gonbui.UniqueId()
			}
			gonbui.UpdateHTML(id, fmt.Sprintf(`<progress value="%.3f" style="width:20em"></progress> %s`, done, progress.Describe(done, elapsed)))
		case id != "":
			gonbui.UpdateHTML(id, "")
			gonbui.Sync()
		}
	}
	return ctx, report, func() {
		if ctx.Err() != nil {
			interrupted.Store(true)
		}
		release()
	}
}
