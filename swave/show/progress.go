package show

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"sync/atomic"
	"time"

	"github.com/janpfeifer/gonb/gonbui"

	"github.com/stochwave/stochwave/swave/internal/base/progress"
)

func init() {
	if gonbui.IsNotebook {
		progress.Ambient = watchRun
		progress.BeforeStudy = stopIfInterrupted
	}
}

// interrupted says that a run has taken an interrupt, which was meant for the whole cell.
var interrupted atomic.Bool

func stopIfInterrupted() {
	if interrupted.Load() {
		stop(errors.New("the cell was interrupted, and the rest of it was not run"))
	}
}

// kernel is the process that started the cell.
var kernel = os.Getppid()

// watchRun gives a run its context, its progress bar, and the function to call at its end.
func watchRun() (context.Context, func(done float64), func()) {
	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt)
	if interrupted.Load() {
		release()
	}
	const patience = 500 * time.Millisecond
	start := time.Now()
	id := "" // of the bar, once it is shown
	report := func(done float64) {
		switch elapsed := time.Since(start); {
		case os.Getppid() != kernel:
			// GoNB leaves a running cell behind when the lab shuts down.
			os.Exit(1)
		case done < 1 && elapsed > patience:
			if id == "" {
				id = gonbui.UniqueId()
			}
			bar := fmt.Sprintf(`<progress value="%.3f" style="width:20em"></progress>`, done)
			gonbui.UpdateHTML(id, bar+" "+progress.Describe(done, elapsed))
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
