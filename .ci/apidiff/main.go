// Command apidiff records the API of packages, or compares a record with the present code.
//
//	apidiff FOLDER PACKAGE...   records the packages in FOLDER
//	apidiff FOLDER              fails if a change breaks what FOLDER records
//
// The comparison is that of golang.org/x/exp/apidiff. The command of that name will not do: it
// takes a type that has moved to another package for a break, although an alias stands in for it.
package main

import (
	"errors"
	"fmt"
	"go/types"
	"log"
	"os"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
)

// newVersion starts the report of the one constant whose value is meant to change.
const newVersion = "Version: value changed"

func main() {
	log.SetFlags(0)
	var err error
	switch args := os.Args[1:]; len(args) {
	case 0:
		err = errors.New("usage: apidiff FOLDER [PACKAGE...]")
	case 1:
		err = check(args[0])
	default:
		err = record(args[0], args[1:])
	}
	if err != nil {
		log.Fatal(err)
	}
}

// check returns an error that lists the incompatible changes since the record in folder.
func check(folder string) error {
	released, err := readRecord(folder)
	if err != nil {
		return err
	}
	var paths []string
	for _, pkg := range released {
		paths = append(paths, pkg.Path())
	}
	present, err := load(paths)
	if err != nil {
		return err
	}
	adoptAliasedTypes(released)
	adoptAliasedTypes(present)
	var breaks []error
	for i, path := range paths {
		for _, change := range apidiff.Changes(released[i], present[i]).Changes {
			if !change.Compatible && !strings.HasPrefix(change.Message, newVersion) {
				breaks = append(breaks, fmt.Errorf("%s: %s", path, change.Message))
			}
		}
	}
	return errors.Join(breaks...)
}

// adoptAliasedTypes makes the type behind each exported alias count as declared where the alias
// is, since apidiff compares the fields and methods only of a package's own types.
func adoptAliasedTypes(pkgs []*types.Package) {
	for i, pkg := range pkgs {
		for _, name := range pkg.Scope().Names() {
			alias, isType := pkg.Scope().Lookup(name).(*types.TypeName)
			if !isType || !alias.Exported() {
				continue
			}
			target, isNamed := types.Unalias(alias.Type()).(*types.Named)
			if !isNamed || target.TypeArgs().Len() > 0 {
				continue
			}
			home := target.Obj().Pkg()
			if home != nil && !slices.Contains(pkgs[:i+1], home) {
				*target.Obj() = *types.NewTypeName(alias.Pos(), pkg, name, target)
			}
		}
	}
}
