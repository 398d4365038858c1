package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// Warnings lists doubtful uses of whole numbers, and statements whose effect is lost. They do not
// stop a cell, as it may run as meant.
func (p *Program) Warnings() []Finding {
	all := p.checkWholeNumbers(true)
	for _, d := range p.declarations {
		if !d.current {
			continue
		}
		for node := range ast.Preorder(d.node) {
			var found *Finding
			switch node := node.(type) {
			case *ast.ExprStmt:
				found = p.checkDropped(node.X)
			case *ast.FuncDecl:
				if node.Name.Name == "main" && node.Recv == nil {
					found = p.checkForgotten(node.Body.List)
				}
			}
			if found != nil {
				all = append(all, *found)
			}
		}
	}
	return all
}

func (p *Program) checkDropped(e ast.Expr) *Finding {
	call, _ := e.(*ast.CallExpr)
	returned := p.info.TypeOf(e)
	if call == nil || returned == nil {
		return nil
	}
	errorType := types.Universe.Lookup("error").Type()
	pair, _ := returned.(*types.Tuple)
	short := p.shortText(call)
	switch {
	case returned.String() == module+"swave/show.Figure":
		if method, isMethod := call.Fun.(*ast.SelectorExpr); isMethod {
			name, _ := method.X.(*ast.Ident)
			if is[*types.Var](p.info.Uses[name]) && types.Identical(p.info.TypeOf(name), returned) {
				return p.finding(call, "%s returns a copy, which is dropped. "+
					"Write %s = %[1]s, before %[2]s.Show()", short, name.Name)
			}
		}
		return p.finding(call, "%s makes a figure and displays nothing. Write %[1]s.Show()", short)
	case !isOurs(p.callee(call)):
		return nil
	case types.Identical(returned, errorType):
		return p.finding(call, "If %s fails, nothing says so. Write show.Check(%[1]s)", short)
	case pair.Len() == 2 && types.Identical(pair.At(1).Type(), errorType):
		return p.finding(call, "The result of %s and any error are dropped. "+
			"Write show.Result(%[1]s), or result := show.Must(%[1]s)", short)
	}
	return nil
}

// shortText leaves out long arguments.
func (p *Program) shortText(call *ast.CallExpr) string {
	const longest = 50
	if text := p.text(call); len(text) <= longest {
		return text
	}
	function := p.text(call.Fun)
	if method, isMethod := call.Fun.(*ast.SelectorExpr); isMethod && len(function) > longest {
		function = "…." + method.Sel.Name
	}
	return function + "(…)"
}

// checkForgotten finds changes of remembered variables after which the cell does nothing but print.
func (p *Program) checkForgotten(statements []ast.Stmt) (found *Finding) {
	for _, statement := range slices.Backward(statements) {
		assignment, assigns := statement.(*ast.AssignStmt)
		if !assigns || assignment.Tok == token.DEFINE {
			if p.onlyPrints(statement) {
				continue
			}
			break
		}
		name := p.globalIn(assignment.Lhs[0])
		if name == "" {
			break
		}
		found = p.finding(assignment,
			"The change of %s is forgotten when this cell ends. Use it in this cell, "+
				"or edit var %s and run that cell again.", p.text(assignment.Lhs[0]), name)
	}
	return found
}

func (p *Program) onlyPrints(statement ast.Stmt) bool {
	doesMore := func(call *ast.CallExpr) bool { return packageOf(p.callee(call)) != "fmt" }
	return is[*ast.ExprStmt](statement) &&
		!slices.ContainsFunc(nodesIn[*ast.CallExpr](statement), doesMore)
}
