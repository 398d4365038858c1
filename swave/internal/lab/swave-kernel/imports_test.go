package main

import (
	"go/parser"
	"go/token"
	"strings"
	"testing"
)

func TestOurPackagesAreImportedUnlessTheirNamesAreTaken(t *testing.T) {
	for imports, want := range map[string]int{
		``: 2,
		`import "github.com/stochwave/stochwave/swave"`: 2,
		`import (show "fmt"; "example.org/swave")`:      2,
		`import "fmt"`: 3,
	} {
		source := "package main\n" + imports + "\nfunc main() {}\n"
		got := string(withOurImports([]byte(source)))
		file, err := parser.ParseFile(token.NewFileSet(), "", got, 0)
		if err != nil || len(file.Imports) != want || strings.Count(got, "\n") != 3 {
			t.Errorf("%q became %q: %v", source, got, err)
		}
	}
}
