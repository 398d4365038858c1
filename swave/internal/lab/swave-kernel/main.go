// Command swave-kernel runs GoNB, as it is released, between two checks of the lab's own.
//
// As a Jupyter kernel, it starts GoNB and relays all messages, queues the cells and rewrites errors.
// Under the name swave-keeper, it sees to it that no process outlives the kernel.
// Under the name go, first on GoNB's PATH, it examines each cell before the real go compiles it.
// Under the name gopls, it limits the memory of the real one, and as goimports it saves a search.
package main

import (
	"fmt"
	"os"
	"path/filepath"
)

// The variables by which the parts find the real tools, and the folder that they share.
const (
	goVariable        = "SWAVE_GO"
	goplsVariable     = "SWAVE_GOPLS"
	goimportsVariable = "SWAVE_GOIMPORTS"
	stateVariable     = "SWAVE_KERNEL_STATE"
)

// The files in that folder.
const (
	cellFile        = "cell.txt"    // the text of the cell that is running
	interruptedFile = "interrupted" // exists while that cell is being stopped
	replayFile      = "replay"      // exists while a new GoNB reads the earlier cells
	gonbFile        = "gonb.pid"
	goplsFile       = "gopls.pid"
	folderLink      = "gonb" // leads to GoNB's own temporary folder
)

const keeperName = "swave-keeper"

func main() {
	run := relay
	switch filepath.Base(os.Args[0]) {
	case "go":
		run = runGo
	case keeperName:
		run = keep
	case "goimports":
		run = runGoimports
	case "gopls":
		run = runGopls
	}
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
