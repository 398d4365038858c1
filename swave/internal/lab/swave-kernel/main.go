// Command swave-kernel runs GoNB, as it is released, between two checks of the lab's own.
//
// As a Jupyter kernel, it starts GoNB and relays its outputs, of which it rewrites the errors.
// Under the name go, first on GoNB's PATH, it examines each cell before the real go compiles it.
package main

import (
	"fmt"
	"os"
	"path/filepath"
)

// The variables by which the two parts find the real go, and the folder that they share.
const (
	goVariable    = "SWAVE_GO"
	stateVariable = "SWAVE_KERNEL_STATE"
)

// cellFile holds the text of the cell that is running.
const cellFile = "cell.txt"

func main() {
	run := relay
	if filepath.Base(os.Args[0]) == "go" {
		run = runGo
	}
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
