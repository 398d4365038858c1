// Package cell examines the program that GoNB makes of a cell and of the declarations that it
// remembers. It finds what compiles but is not what someone who thinks in Python meant.
//
// After [Parse] and [Program.CheckTypes], mistakes stop the cell and warnings do not. Whether n/2
// is one depends on what becomes of it, which a flow-insensitive analysis of the data flow tells.
package cell

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
)

const module = "github.com/stochwave/stochwave/"

// Program is a cell's main.go.
type Program struct {
	source       []byte
	cellText     string
	files        *token.FileSet
	file         *ast.File
	pkg          *types.Package
	info         types.Info
	declarations []*declaration
	flow         flow
}

// Finding is a remark on a place in the program.
type Finding struct {
	Position token.Position
	Text     string
	// isWarning says that the cell may run all the same.
	isWarning bool
}

// Parse reads a program. cellText is the cell that was run; all else in it is remembered.
func Parse(source []byte, cellText string) (*Program, error) {
	p := &Program{source: source, cellText: cellText, files: token.NewFileSet()}
	var err error
	p.file, err = parser.ParseFile(p.files, "./main.go", source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	p.declarations = declarationsOf(p.file)
	markCurrent(p.declarations, cellText)
	return p, nil
}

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

// nodesIn lists the nodes of type T in a tree.
func nodesIn[T ast.Node](root ast.Node) (found []T) {
	for node := range ast.Preorder(root) {
		if node, fits := node.(T); fits {
			found = append(found, node)
		}
	}
	return found
}

// is reports whether a node, a type or an object is a T.
func is[T any](value any) bool {
	_, fits := value.(T)
	return fits
}

func (p *Program) offset(at token.Pos) int { return p.files.Position(at).Offset }

func (p *Program) text(node ast.Node) string {
	return string(p.source[p.offset(node.Pos()):p.offset(node.End())])
}

func (p *Program) finding(at ast.Node, format string, args ...any) *Finding {
	oneLine := strings.Join(strings.Fields(fmt.Sprintf(format, args...)), " ")
	return &Finding{Position: p.files.Position(at.Pos()), Text: oneLine}
}

// warning is a finding whose text quotes its line, as no compiler's message will.
func (p *Program) warning(at ast.Node, format string, args ...any) *Finding {
	found := p.finding(at, format, args...)
	where := "In an earlier cell"
	number, line := p.lineInCell(at)
	if p.isCurrent(at) {
		where = fmt.Sprintf("Line %d", number)
	}
	found.Text = fmt.Sprintf("%s: %s\n  %s", where, strings.TrimSpace(line), found.Text)
	found.isWarning = true
	return found
}

// lineInCell returns the line on which a node starts. Its number is 0 if the cell lacks it.
func (p *Program) lineInCell(at ast.Node) (number int, line string) {
	start := p.offset(at.Pos())
	rest, _, _ := bytes.Cut(p.source[bytes.LastIndexByte(p.source[:start], '\n')+1:], []byte("\n"))
	line = strings.TrimSpace(string(rest))
	own, _, _ := strings.Cut(p.text(at), "\n")
	lines := strings.Split(p.cellText, "\n")
	// GoNB lays out top-level variables anew, so the line may not be there as it stands.
	for _, matches := range []func(string) bool{
		func(typed string) bool { return strings.TrimSpace(typed) == line },
		func(typed string) bool { return strings.Contains(typed, line) },
		func(typed string) bool { return strings.Contains(typed, strings.TrimSpace(own)) },
	} {
		if i := slices.IndexFunc(lines, matches); i >= 0 {
			return i + 1, lines[i]
		}
	}
	return 0, line
}

// isCurrent reports whether a node stands in the cell that was run. The name of its declaration
// does not settle that for a method, or for a variable named _.
func (p *Program) isCurrent(at ast.Node) bool {
	for _, d := range p.declarations {
		if d.current && d.node.Pos() <= at.Pos() && at.End() <= d.node.End() {
			number, _ := p.lineInCell(at)
			return number > 0
		}
	}
	return false
}

func (p *Program) value(e ast.Expr) constant.Value { return p.info.Types[e].Value }

func (p *Program) underlying(e ast.Expr) types.Type { return underlying(p.info.TypeOf(e)) }

// underlying returns nil for what a fault has left without a type.
func underlying(kind types.Type) types.Type {
	if kind == nil {
		return nil
	}
	return kind.Underlying()
}

// typeName spells the type of whole arithmetic.
func (p *Program) typeName(e ast.Expr) string {
	if !p.hasKind(e, types.IsInteger) {
		return "int"
	}
	return types.TypeString(types.Default(p.info.TypeOf(e)), types.RelativeTo(p.pkg))
}

func (p *Program) hasKind(e ast.Expr, kind types.BasicInfo) bool {
	return isKind(p.info.TypeOf(e), kind)
}

func isKind(t types.Type, kind types.BasicInfo) bool {
	basic, isBasic := underlying(t).(*types.Basic)
	return isBasic && basic.Info()&kind != 0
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
