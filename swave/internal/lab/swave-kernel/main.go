// Command swave-kernel runs GoNB, as it is released, between two checks of the lab's own.
//
// As a Jupyter kernel, it starts GoNB and relays its outputs, of which it rewrites the errors.
// Under the name go, first on GoNB's PATH, it examines each cell before the real go compiles it.
// Under the name gopls, it limits the memory of the real one.
package main

import (
	"fmt"
	"os"
	"path/filepath"
)

// The variables by which the parts find the real go and gopls, and the folder that they share.
const (
	goVariable    = "SWAVE_GO"
	goplsVariable = "SWAVE_GOPLS"
	stateVariable = "SWAVE_KERNEL_STATE"
)

// cellFile holds the text of the cell that is running.
const cellFile = "cell.txt"

func main() {
	run := relay
	switch filepath.Base(os.Args[0]) {
	case "go":
		run = runGo
	case "gopls":
		run = runGopls
	}
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
