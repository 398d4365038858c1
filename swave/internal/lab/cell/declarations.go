package cell

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// declaration is a top-level function, method, type, line of variables or group of constants.
type declaration struct {
	node ast.Node
	// names are those that it declares. A method goes by its type's.
	names []string
	// current says that it stands in the cell that was run.
	current bool
}

func declarationsOf(file *ast.File) (all []*declaration) {
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			all = append(all, &declaration{node: decl, names: []string{ownerOf(decl)}})
		case *ast.GenDecl:
			if decl.Tok == token.VAR && decl.Lparen.IsValid() {
				for _, spec := range decl.Specs {
					all = append(all, &declaration{node: spec, names: namesIn(spec)})
				}
			} else if decl.Tok != token.IMPORT {
				all = append(all, &declaration{node: decl, names: namesIn(decl.Specs...)})
			}
		}
	}
	return all
}

// ownerOf returns a function's name, or that of a method's type.
func ownerOf(function *ast.FuncDecl) string {
	if function.Recv != nil && len(function.Recv.List) == 1 {
		if names := nodesIn[*ast.Ident](function.Recv.List[0].Type); names != nil {
			return names[0].Name
		}
	}
	return function.Name.Name
}

func namesIn(specs ...ast.Spec) (names []string) {
	for _, spec := range specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			names = append(names, spec.Name.Name)
		case *ast.ValueSpec:
			names = append(names, lists.Map(spec.Names, (*ast.Ident).String)...)
		}
	}
	return names
}

// markCurrent marks main, and what the cell declares above its %%. If that cannot be read, all
// counts as the cell's.
func markCurrent(all []*declaration, cellText string) {
	above := "package main\n"
	for line := range strings.Lines(cellText) {
		command := strings.TrimPrefix(line, "//gonb:")
		if strings.HasPrefix(command, "%%") || strings.HasPrefix(command, "%main") {
			break
		}
		if !strings.HasPrefix(line, "%") && !strings.HasPrefix(line, "!") {
			above += line
		}
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", above, parser.SkipObjectResolution)
	declared := []string{"main"}
	if err == nil {
		for _, d := range declarationsOf(file) {
			declared = append(declared, d.names...)
		}
	}
	for _, d := range all {
		d.current = err != nil || d.declaresAny(declared)
	}
}

func (d *declaration) declaresAny(names []string) bool {
	isListed := func(name string) bool { return slices.Contains(names, name) }
	return slices.ContainsFunc(d.names, isListed)
}
