package main

import (
	"bytes"
	"fmt"
	"os"
	"path"
	"slices"
)

const ourPackages = "github.com/stochwave/stochwave/"

// runGoimports becomes the real goimports, after importing our packages into a cell. goimports drops
// those that the cell does not use, and would take a third of a second to find them by itself.
func runGoimports(args []string) error {
	main := path.Join(os.Getenv("GONB_TMP_DIR"), "main.go")
	if source, err := os.ReadFile(main); err == nil && slices.Equal(args, []string{"-w", main}) {
		if err := os.WriteFile(main, withOurImports(source), 0o600); err != nil {
			return err
		}
	}
	return become(goimportsVariable, args)
}

// withOurImports adds no line, so that errors keep their places.
func withOurImports(source []byte) []byte {
	const clause = "package main"
	for _, pkg := range []string{"swave", "swave/show"} {
		name := path.Base(pkg)
		isImported := bytes.Contains(source, []byte(name+`"`)) || bytes.Contains(source, []byte(name+` "`))
		if !isImported {
			longer := fmt.Appendf(nil, "%s; import %q", clause, ourPackages+pkg)
			source = bytes.Replace(source, []byte(clause), longer, 1)
		}
	}
	return source
}
