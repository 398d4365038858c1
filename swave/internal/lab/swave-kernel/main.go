// Command swave-kernel runs GoNB, as it is released, between two checks of the lab's own.
//
// As a Jupyter kernel, it starts GoNB (gonb.go) and relays all messages in one loop (relay.go),
// which queues the cells (queue.go) and rewrites their errors (session.go, explain.go).
// Under the name swave-keeper, it sees to it that no process outlives the kernel.
// Under the name go, first on GoNB's PATH, it examines each cell before the real go compiles it.
// Under the name gopls, it limits the memory of the real one, and as goimports it saves a search.
// These roles are separate processes, which speak through the files named below.
package main

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
)

// The variables by which the parts find the real tools, and the folder that they share.
const (
	goVariable        = "SWAVE_GO"
	goplsVariable     = "SWAVE_GOPLS"
	goimportsVariable = "SWAVE_GOIMPORTS"
	stateVariable     = "SWAVE_KERNEL_STATE"
)

// headlessVariable is set if the cells come from a file, and nobody types.
const headlessVariable = "SWAVE_HEADLESS"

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

// become replaces this process by the real tool that a variable names.
func become(variable string, args []string) error {
	tool := os.Getenv(variable)
	return syscall.Exec(tool, append([]string{tool}, args...), os.Environ())
}
