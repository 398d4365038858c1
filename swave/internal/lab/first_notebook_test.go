package lab

import (
	"testing"

	"github.com/go-rod/rod/lib/input"
)

func TestAnInterruptedVariableIsNamedAndLeavesLaterCellsAlone(t *testing.T) {
	page := openCells(t, problemCell, `var e2 = show.Must(swave.EnergyTrace(
	problem, swave.Corrected{}, swave.Settings{Step: 1.0 / 64, Samples: 1e8},
))`, "%%\nfmt.Println(\"hel\" + \"lo\")")
	runCell(page, 0)
	runCell(page, 1)
	page.MustElementR(".jp-OutputArea-output:has(progress)", "left")
	page.Keyboard.MustType(input.Escape)
	page.MustElement(".jp-mod-commandMode")
	page.Keyboard.MustType(input.KeyI, input.KeyI)
	page.MustElementR(".jp-OutputArea-output", `%rm e2`)
	runCell(page, 2)
	page.MustElementR(".jp-OutputArea-output", `hello`)
}
