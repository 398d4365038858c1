package cell

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"
	"strings"
)

// Mistakes lists the arithmetic with which the cell would run another experiment than was meant.
func (p *Program) Mistakes() (found []Finding) {
	p.inCurrent(func(node ast.Node, ancestors []ast.Node) {
		operation, isBinary := node.(*ast.BinaryExpr)
		switch {
		case !isBinary:
		case operation.Op == token.QUO:
			found = append(found, p.checkDivision(operation, ancestors)...)
		case operation.Op == token.XOR:
			found = append(found, p.checkPower(operation)...)
		}
	})
	return found
}

func (p *Program) value(e ast.Expr) constant.Value { return p.info.Types[e].Value }

func (p *Program) hasKind(e ast.Expr, kind types.BasicInfo) bool {
	if p.info.TypeOf(e) == nil {
		return false
	}
	basic, isBasic := p.info.TypeOf(e).Underlying().(*types.Basic)
	return isBasic && basic.Info()&kind != 0
}

func (p *Program) checkDivision(division *ast.BinaryExpr, ancestors []ast.Node) []Finding {
	quotient := p.value(division)
	if quotient == nil {
		if p.text(division.X) != "1" || !p.hasKind(division, types.IsInteger) {
			return nil
		}
		return []Finding{p.finding(division, "%s is 0 in Go, which drops the remainder of whole "+
			"numbers. Write 1/float64(%s)", p.text(division), p.text(ast.Unparen(division.Y)))}
	}
	if !p.losesRemainder(division) || p.isMeantWhole(division, ancestors) {
		return nil
	}
	right := fmt.Sprintf("float64(%s)/%s", p.text(ast.Unparen(division.X)), p.asFloat(division.Y))
	if isDecimal(division.X) {
		right = p.text(division.X) + ".0/" + p.asFloat(division.Y)
	}
	return []Finding{p.finding(division, "%s is %v in Go, which drops the remainder "+
		"of whole numbers. Write %s", p.text(division), quotient, right)}
}

// asFloat spells a whole constant so that it can divide a float64.
func (p *Program) asFloat(e ast.Expr) string {
	if name, isName := e.(*ast.Ident); isName && p.info.Uses[name].Type() == types.Typ[types.Int] {
		return "float64(" + name.Name + ")"
	}
	return p.text(e)
}

func (p *Program) losesRemainder(division *ast.BinaryExpr) bool {
	x := constant.ToInt(p.value(division.X))
	y := constant.ToInt(p.value(division.Y))
	quotient := constant.ToInt(p.value(division))
	if x.Kind() != constant.Int || y.Kind() != constant.Int || quotient.Kind() != constant.Int {
		return false
	}
	remainder := constant.BinaryOp(x, token.REM, y)
	// A large quotient of floats may be whole by rounding.
	truncated := constant.BinaryOp(x, token.QUO_ASSIGN, y)
	isTruncated := constant.Compare(quotient, token.EQL, truncated)
	return constant.Sign(remainder) != 0 && isTruncated && !hasFloatLiteral(division)
}

func hasFloatLiteral(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		if literal, isLiteral := node.(*ast.BasicLit); isLiteral && literal.Kind == token.FLOAT {
			return true
		}
	}
	return false
}

// isMeantWhole reports whether a division is ordinary arithmetic on counts, such as n/2 or an
// index.
func (p *Program) isMeantWhole(division *ast.BinaryExpr, ancestors []ast.Node) bool {
	var whole ast.Expr = division
	var user ast.Node
	for _, user = range slices.Backward(ancestors) {
		outer, isExpression := user.(ast.Expr)
		if _, isCall := user.(*ast.CallExpr); isCall || !isExpression || p.value(outer) == nil {
			break
		}
		whole = outer
	}
	if _, isIndex := user.(*ast.IndexExpr); isIndex && p.hasKind(whole, types.IsInteger) {
		return true
	}
	isZero := constant.Sign(p.value(division)) == 0
	if !hasName(division) || isZero && isDecimal(division.X) {
		return false
	}
	call, isArgument := user.(*ast.CallExpr)
	isConverted := isArgument && p.info.Types[call.Fun].IsType()
	return p.hasKind(whole, types.IsInteger) || isConverted && !isZero
}

func hasName(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		if _, isName := node.(*ast.Ident); isName {
			return true
		}
	}
	return false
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

// checkPower takes ^ for a power where it has a decimal number beside it. Those who mean the bits
// write 0x1 or use named flags, and i^1 is an idiom.
func (p *Program) checkPower(power *ast.BinaryExpr) []Finding {
	if !p.hasKind(power, types.IsNumeric) {
		return nil
	}
	base := lastFactor(power.X)
	exponent := firstFactor(power.Y)
	isIdiom := p.value(power) == nil && p.text(exponent) == "1"
	if isIdiom || !isDecimal(ast.Unparen(base)) && !isDecimal(ast.Unparen(exponent)) {
		return nil
	}
	return []Finding{p.finding(power, "^ is no power in Go outside formulas: it combines bits. "+
		"For %s^%s write %s", p.text(base), p.text(exponent), p.spellPower(base, exponent))}
}

// lastFactor and firstFactor return what stands beside an operator that is meant to bind tightest.
func lastFactor(e ast.Expr) ast.Expr {
	if operation, isBinary := e.(*ast.BinaryExpr); isBinary {
		return lastFactor(operation.Y)
	}
	return e
}

func firstFactor(e ast.Expr) ast.Expr {
	if operation, isBinary := e.(*ast.BinaryExpr); isBinary {
		return firstFactor(operation.X)
	}
	return e
}

func (p *Program) spellPower(base, exponent ast.Expr) string {
	if p.value(base) != nil && p.value(exponent) != nil {
		x, _ := constant.Float64Val(p.value(base))
		y, _ := constant.Float64Val(p.value(exponent))
		if power := math.Pow(x, y); y >= 0 && math.Abs(power) < 1e15 {
			return fmt.Sprintf("%.0f", power)
		}
	}
	argument := func(e ast.Expr) string {
		if hasName(e) {
			return "float64(" + p.text(ast.Unparen(e)) + ")"
		}
		return p.text(ast.Unparen(e))
	}
	return fmt.Sprintf("math.Pow(%s, %s)", argument(base), argument(exponent))
}
