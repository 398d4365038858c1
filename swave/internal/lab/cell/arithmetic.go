package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// Mistakes lists the arithmetic that nobody can mean, with which the cell must not run.
func (p *Program) Mistakes() []Finding { return p.checkWholeNumbers(false) }

// checkWholeNumbers returns the warnings or the mistakes. It also warns of what is remembered, as
// the cell may make a real number of it.
func (p *Program) checkWholeNumbers(warnings bool) (all []Finding) {
	for _, d := range p.declarations {
		ast.PreorderStack(d.node, nil, func(node ast.Node, ancestors []ast.Node) bool {
			var found *Finding
			switch node := node.(type) {
			case *ast.BinaryExpr:
				if node.Op == token.QUO && p.isWholeArithmetic(node) {
					found = p.checkDivision(node, ancestors)
				} else if node.Op == token.XOR && p.isCurrent(node) {
					found = p.checkPower(node)
				}
			case *ast.AssignStmt:
				found = p.checkDivideAndAssign(node)
			case *ast.RangeStmt:
				found = p.checkRange(node)
			}
			if found != nil && found.isWarning == warnings && (warnings || d.current) {
				all = append(all, *found)
			}
			return true
		})
	}
	return slices.Compact(all) // the divisions of one formula share a remedy
}

func (p *Program) isWholeArithmetic(operation *ast.BinaryExpr) bool {
	return isArithmetic(operation.Op) &&
		p.hasKind(operation.X, types.IsInteger) && p.hasKind(operation.Y, types.IsInteger)
}

// spellReal spells whole arithmetic so that no remainder is lost. isReal is false where the text
// is still a constant without a type.
func (p *Program) spellReal(e ast.Expr) (text string, isReal bool) {
	switch e := e.(type) {
	case *ast.BasicLit:
		return e.Value, e.Kind == token.FLOAT
	case *ast.Ident:
		if named := p.info.Uses[e]; named != nil && isKind(named.Type(), types.IsUntyped) {
			return e.Name, isKind(named.Type(), types.IsFloat)
		}
	case *ast.ParenExpr:
		text, isReal = p.spellReal(e.X)
		if operation, _ := e.X.(*ast.BinaryExpr); operation == nil || !isArithmetic(operation.Op) {
			return text, isReal
		}
		return "(" + text + ")", isReal
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			text, isReal = p.spellReal(e.X)
			return "-" + text, isReal
		}
	case *ast.BinaryExpr:
		if isArithmetic(e.Op) {
			return p.spellRealOperation(e)
		}
		if e.Op == token.SHL && p.value(e) == nil { // float64(1<<n) does not compile
			return "float64(int(" + p.text(e) + "))", true
		}
	}
	return "float64(" + p.text(e) + ")", true
}

func (p *Program) spellRealOperation(e *ast.BinaryExpr) (text string, isReal bool) {
	x, isRealX := p.spellReal(e.X)
	y, isRealY := p.spellReal(e.Y)
	isReal = isRealX || isRealY
	if e.Op == token.QUO && !isReal {
		isReal = true
		if isDecimal(e.X) {
			x += ".0"
		} else {
			x = "float64(" + p.text(ast.Unparen(e.X)) + ")"
		}
	}
	return x + string(p.source[p.offset(e.X.End()):p.offset(e.Y.Pos())]) + y, isReal
}

func isRealLiteral(e ast.Expr) bool {
	literal, isLiteral := e.(*ast.BasicLit)
	return isLiteral && literal.Kind == token.FLOAT
}

// isDecimal reports whether an expression is a whole number in decimal digits, perhaps with a sign.
func isDecimal(e ast.Expr) bool {
	if signed, isSigned := e.(*ast.UnaryExpr); isSigned {
		e = signed.X
	}
	literal, isLiteral := e.(*ast.BasicLit)
	return isLiteral && literal.Kind == token.INT &&
		(literal.Value == "0" || !strings.HasPrefix(literal.Value, "0"))
}
