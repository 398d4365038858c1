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
	_, found := p.checkWholeNumbers()
	for _, d := range p.declarations {
		if !d.current {
			continue
		}
		for node := range ast.Preorder(d.node) {
			switch node := node.(type) {
			case *ast.ExprStmt:
				if call, isCall := node.X.(*ast.CallExpr); isCall {
					found = append(found, p.checkDropped(call)...)
				}
			case *ast.FuncDecl:
				if node.Name.Name == "main" && node.Recv == nil {
					found = append(found, p.checkForgotten(node.Body.List)...)
				}
			}
		}
	}
	return found
}

func (p *Program) checkDropped(call *ast.CallExpr) []Finding {
	returned := p.info.TypeOf(call)
	if returned == nil {
		return nil
	}
	errorType := types.Universe.Lookup("error").Type()
	pair, _ := returned.(*types.Tuple)
	short := p.shortText(call)
	switch {
	case returned.String() == module+"swave/show.Figure":
		if method, isMethod := call.Fun.(*ast.SelectorExpr); isMethod {
			name, _ := method.X.(*ast.Ident)
			if _, isVariable := p.info.Uses[name].(*types.Var); isVariable &&
				types.Identical(p.info.TypeOf(name), returned) {
				return []Finding{p.finding(call, "%s returns a copy, which is dropped. "+
					"Write %s = %[1]s, before %[2]s.Show()", short, name.Name)}
			}
		}
		return []Finding{p.finding(call,
			"%s makes a figure and displays nothing. Write %[1]s.Show()", short)}
	case !isOurs(p.callee(call)):
		return nil
	case types.Identical(returned, errorType):
		return []Finding{p.finding(call,
			"If %s fails, nothing says so. Write show.Check(%[1]s)", short)}
	case pair.Len() == 2 && types.Identical(pair.At(1).Type(), errorType):
		return []Finding{p.finding(call, "The result of %s and any error are dropped. "+
			"Write show.Result(%[1]s), or result := show.Must(%[1]s)", short)}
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
func (p *Program) checkForgotten(statements []ast.Stmt) (found []Finding) {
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
		found = []Finding{p.finding(assignment,
			"The change of %s is forgotten when this cell ends. Use it in this cell, "+
				"or edit var %s and run that cell again.", p.text(assignment.Lhs[0]), name)}
	}
	return found
}

func (p *Program) onlyPrints(statement ast.Stmt) bool {
	expression, isExpression := statement.(*ast.ExprStmt)
	if !isExpression {
		return false
	}
	for node := range ast.Preorder(expression) {
		if call, isCall := node.(*ast.CallExpr); isCall && packageOf(p.callee(call)) != "fmt" {
			return false
		}
	}
	return true
}
