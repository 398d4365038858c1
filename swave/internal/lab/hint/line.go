package hint

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
)

// surroundings are the ways to make a file of a line, which starts at the byte lineOffset.
var surroundings = [][2]string{
	{"func _() {", "}"}, {"func _() {", "}}"}, {"func _() {", ")}"}, {"func _() {", "})}"},
	{"var _ = T{", "}"}, {"var _ = f(T{", ""}, {"var _ = f(", ""}, {"", ""},
}

const lineOffset = 30

// child is a node with its parent.
type child struct{ node, parent ast.Node }

// nodes lists the syntax of the line. A piece of a longer statement that cannot be read alone has
// none.
func (f Fault) nodes() (all []child) {
	line := f.Line
	if closing := find(`^\s*\}\s*else\b`, line); closing != nil {
		line = strings.Repeat(" ", len(closing[0])) + line[len(closing[0]):]
	}
	for _, around := range surroundings {
		source := fmt.Sprintf("%-*s%s\n%s", lineOffset, "package p;"+around[0], line, around[1])
		file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
		if err == nil {
			ast.PreorderStack(file, nil, func(node ast.Node, ancestors []ast.Node) bool {
				if from, to := span(node); from >= 0 && to <= len(line) {
					all = append(all, child{node, ancestors[len(ancestors)-1]})
				}
				return true
			})
			break
		}
	}
	return all
}

func span(node ast.Node) (from, to int) {
	return int(node.Pos()) - lineOffset - 1, int(node.End()) - lineOffset - 1
}

func (f Fault) text(node ast.Node) string {
	from, to := span(node)
	return f.Line[from:to]
}

func (f Fault) replace(node ast.Node, text string) string {
	from, to := span(node)
	return f.propose(from, to, text)
}

// same reports whether a node is what the compiler quotes.
func same(node ast.Node, quoted string) bool {
	e, isExpression := node.(ast.Expr)
	return isExpression && squeezed(types.ExprString(e)) == squeezed(quoted)
}

func squeezed(code string) string { return strings.ReplaceAll(code, " ", "") }

// operation is x op y, or x op= y.
type operation struct {
	node    ast.Node
	x, y    ast.Expr
	op      token.Token
	assigns bool
}

func (o operation) is(quoted string) bool {
	return same(o.node, quoted) ||
		squeezed(types.ExprString(o.x)+o.op.String()+"="+types.ExprString(o.y)) == squeezed(quoted)
}

func (f Fault) operations() (found []operation) {
	for _, c := range f.nodes() {
		switch n := c.node.(type) {
		case *ast.BinaryExpr:
			found = append(found, operation{n, n.X, n.Y, n.Op, false})
		case *ast.AssignStmt:
			if token.ADD_ASSIGN <= n.Tok && n.Tok <= token.QUO_ASSIGN {
				op := n.Tok - token.ADD_ASSIGN + token.ADD
				found = append(found, operation{n, n.Lhs[0], n.Rhs[0], op, true})
			}
		}
	}
	return found
}

// value returns the node that the compiler "cannot use", or nil if that could be one of several.
func (f Fault) value(quoted string) (found ast.Expr) {
	callee := find(`in argument to (\S+)$`, f.Message)
	for _, c := range f.nodes() {
		fits := callee == nil
		switch parent := c.parent.(type) {
		case *ast.CallExpr:
			fits = callee != nil && same(parent.Fun, callee[1])
		case *ast.BinaryExpr, *ast.IndexExpr, *ast.SelectorExpr, *ast.UnaryExpr, *ast.ParenExpr:
			fits = false
		}
		if fits && same(c.node, quoted) {
			if found != nil {
				return nil
			}
			found = c.node.(ast.Expr)
		}
	}
	return found
}

// replacing makes advice that respells the value which the compiler "cannot use".
func replacing(respell func(f Fault, value string) string) func(Fault, string) string {
	return func(f Fault, quoted string) string {
		if node := f.value(quoted); node != nil {
			return f.replace(node, respell(f, f.text(node)))
		}
		return ""
	}
}
