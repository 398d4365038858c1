// Package cell examines the program that GoNB makes of a cell and of the declarations that it
// remembers. It finds what compiles but is not what someone who thinks in Python meant.
package cell

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"
	"strings"
)

const module = "github.com/stochwave/stochwave/"

// Program is a cell's main.go.
type Program struct {
	source       []byte
	files        *token.FileSet
	file         *ast.File
	pkg          *types.Package
	info         types.Info
	declarations []*declaration
}

// Finding is a remark on a place in the program.
type Finding struct {
	Position token.Position
	Text     string
}

// Parse reads a program. cellText is the cell that was run; all else in it is remembered.
func Parse(source []byte, cellText string) (*Program, error) {
	p := &Program{source: source, files: token.NewFileSet()}
	var err error
	p.file, err = parser.ParseFile(p.files, "./main.go", source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	p.declarations = declarationsOf(p.file)
	markCurrent(p.declarations, cellText)
	return p, nil
}

// Imports lists the paths of the program's imports.
func (p *Program) Imports() (paths []string) {
	for _, spec := range p.file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		paths = append(paths, path)
	}
	return paths
}

// CheckTypes must come before the findings are asked for. Faults are left for the compiler to tell.
func (p *Program) CheckTypes(importer types.Importer) {
	p.info = types.Info{
		Types:      map[ast.Expr]types.TypeAndValue{},
		Defs:       map[*ast.Ident]types.Object{},
		Uses:       map[*ast.Ident]types.Object{},
		Implicits:  map[ast.Node]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{},
	}
	config := types.Config{Importer: importer, Error: func(error) {}}
	p.pkg, _ = config.Check("main", p.files, []*ast.File{p.file}, &p.info)
}

func (p *Program) offset(at token.Pos) int { return p.files.Position(at).Offset }

func (p *Program) text(node ast.Node) string {
	return string(p.source[p.offset(node.Pos()):p.offset(node.End())])
}

func (p *Program) finding(at ast.Node, format string, args ...any) Finding {
	oneLine := strings.Join(strings.Fields(fmt.Sprintf(format, args...)), " ")
	return Finding{p.files.Position(at.Pos()), oneLine}
}

// inCurrent visits the nodes of the cell that was run, each with its ancestors.
func (p *Program) inCurrent(visit func(node ast.Node, ancestors []ast.Node)) {
	for _, d := range p.declarations {
		if d.current {
			ast.PreorderStack(d.node, nil, func(node ast.Node, ancestors []ast.Node) bool {
				visit(node, ancestors)
				return true
			})
		}
	}
}

// callee returns the function or method that a call names, or nil.
func (p *Program) callee(call *ast.CallExpr) types.Object {
	switch function := ast.Unparen(call.Fun).(type) {
	case *ast.Ident:
		return p.info.Uses[function]
	case *ast.SelectorExpr:
		return p.info.Uses[function.Sel]
	case *ast.IndexExpr:
		return p.callee(&ast.CallExpr{Fun: function.X})
	}
	return nil
}

func packageOf(object types.Object) string {
	if object == nil || object.Pkg() == nil {
		return ""
	}
	return object.Pkg().Path()
}

func isOurs(object types.Object) bool { return strings.HasPrefix(packageOf(object), module) }

// globalIn returns the top-level variable of which an expression such as a.b[i] is a part, or "".
func (p *Program) globalIn(e ast.Expr) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.SelectorExpr:
		return p.globalIn(e.X)
	case *ast.IndexExpr:
		return p.globalIn(e.X)
	case *ast.SliceExpr:
		return p.globalIn(e.X)
	case *ast.StarExpr:
		return p.globalIn(e.X)
	case *ast.Ident:
		if v, isVariable := p.info.Uses[e].(*types.Var); isVariable && v.Parent() == p.pkg.Scope() {
			return e.Name
		}
	}
	return ""
}
