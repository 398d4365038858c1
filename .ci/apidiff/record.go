package main

import (
	"bytes"
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

// A record is this list of import paths, and for each a file of Go's export data.
const listName = "packages.txt"

func exportFile(folder, importPath string) string {
	return filepath.Join(folder, path.Base(importPath)+".export")
}

// load returns the packages with these import paths, in the same order.
func load(paths []string) ([]*types.Package, error) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes}
	loaded, err := packages.Load(config, paths...)
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 {
		return nil, errors.New("the packages do not build")
	}
	var pkgs []*types.Package
	for _, path := range paths {
		i := slices.IndexFunc(loaded, func(p *packages.Package) bool { return p.PkgPath == path })
		if i < 0 {
			return nil, fmt.Errorf("there is no package %s; give a full import path", path)
		}
		pkgs = append(pkgs, loaded[i].Types)
	}
	return pkgs, nil
}

func record(folder string, paths []string) error {
	pkgs, err := load(paths)
	if err != nil {
		return err
	}
	for _, pkg := range pkgs {
		var data bytes.Buffer
		// An empty file set keeps the names of source files out of the record.
		if err := gcexportdata.Write(&data, token.NewFileSet(), pkg); err != nil {
			return err
		}
		if err := os.WriteFile(exportFile(folder, pkg.Path()), data.Bytes(), 0o666); err != nil {
			return err
		}
	}
	list := strings.Join(paths, "\n") + "\n"
	return os.WriteFile(filepath.Join(folder, listName), []byte(list), 0o666)
}

func readRecord(folder string) ([]*types.Package, error) {
	list, err := os.ReadFile(filepath.Join(folder, listName))
	if err != nil {
		return nil, err
	}
	var pkgs []*types.Package
	files := token.NewFileSet()
	imports := map[string]*types.Package{}
	for _, path := range strings.Fields(string(list)) {
		data, err := os.ReadFile(exportFile(folder, path))
		if err != nil {
			return nil, err
		}
		pkg, err := gcexportdata.Read(bytes.NewReader(data), files, imports, path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", exportFile(folder, path), err)
		}
		pkgs = append(pkgs, pkg)
	}
	return pkgs, nil
}
