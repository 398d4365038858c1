package hint

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"iter"
	"strings"
)

// surroundings are the ways to make a file of a line, which starts at the byte lineOffset.
var surroundings = [][2]string{
	{"func _() {", "}"}, {"func _() {", "}}"}, {"func _() {", ")}"}, {"func _() {", "})}"},
	{"var _ = T{", "}"}, {"var _ = f(T{", ""}, {"var _ = f(", ""}, {"", ""},
}

const lineOffset = 30

// nodes yields the syntax of the line, each node with its parent. It yields nothing for a piece of
// a longer statement that cannot be read alone.
func (f Fault) nodes() iter.Seq2[ast.Node, ast.Node] {
	return func(yield func(node, parent ast.Node) bool) {
		line := f.Line
		if closing := find(`^\s*\}\s*else\b`, line); closing != nil {
			line = strings.Repeat(" ", len(closing[0])) + line[len(closing[0]):]
		}
		for _, around := range surroundings {
			source := fmt.Sprintf("%-*s%s\n%s", lineOffset, "package p;"+around[0], line, around[1])
			file, err := parser.ParseFile(
				token.NewFileSet(), "", source, parser.SkipObjectResolution)
			if err != nil {
				continue
			}
			goesOn := true
			ast.PreorderStack(file, nil, func(node ast.Node, ancestors []ast.Node) bool {
				if from, to := span(node); goesOn && from >= 0 && to <= len(line) {
					goesOn = yield(node, ancestors[len(ancestors)-1])
				}
				return goesOn
			})
			return
		}
	}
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
	for node := range f.nodes() {
		switch n := node.(type) {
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
	for node, parent := range f.nodes() {
		fits := callee == nil
		switch parent := parent.(type) {
		case *ast.CallExpr:
			fits = callee != nil && same(parent.Fun, callee[1])
		case *ast.BinaryExpr, *ast.IndexExpr, *ast.SelectorExpr, *ast.UnaryExpr, *ast.ParenExpr:
			fits = false
		}
		if fits && same(node, quoted) {
			if found != nil {
				return nil
			}
			found = node.(ast.Expr)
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
