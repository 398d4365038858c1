package cell

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"math"
)

const noPower = "^ is no power in Go outside formulas: it combines bits. For %s^%s write %s"

// checkPower takes ^ for a power where it has a decimal number beside it, and warns of it between
// other signed numbers. Those who mean the bits write 0x1 or use a type for them, and i^1 is an
// idiom.
func (p *Program) checkPower(power *ast.BinaryExpr) *Finding {
	base := lastFactor(power.X)
	exponent := firstFactor(power.Y)
	if !p.hasKind(power, types.IsNumeric) || p.value(power) == nil && p.text(exponent) == "1" {
		return nil
	}
	x, y := ast.Unparen(base), ast.Unparen(exponent)
	if isDecimal(x) || isDecimal(y) || isRealLiteral(x) || isRealLiteral(y) {
		return p.finding(power, noPower, p.text(base), p.text(exponent), p.spellConstantPower(x, y))
	}
	isMask := is[*ast.BasicLit](x) || is[*ast.BasicLit](y)
	if isMask || !is[*types.Basic](p.info.TypeOf(power)) || p.hasKind(power, types.IsUnsigned) {
		return nil
	}
	return p.warning(power, noPower+". If you mean the bits, write %s(uint(%s)^uint(%s))",
		p.text(base), p.text(exponent), p.spellPower(x, y),
		p.typeName(power), p.text(ast.Unparen(power.X)), p.text(ast.Unparen(power.Y)))
}

// lastFactor and firstFactor return what stands beside an operator that is meant to bind tightest.
func lastFactor(e ast.Expr) ast.Expr {
	if operation, isBinary := e.(*ast.BinaryExpr); isBinary {
		return lastFactor(operation.Y)
	}
	if signed, isSigned := e.(*ast.UnaryExpr); isSigned {
		return signed.X
	}
	return e
}

func firstFactor(e ast.Expr) ast.Expr {
	if operation, isBinary := e.(*ast.BinaryExpr); isBinary {
		return firstFactor(operation.X)
	}
	return e
}

func (p *Program) spellConstantPower(base, exponent ast.Expr) string {
	if p.value(base) != nil && p.value(exponent) != nil {
		x, _ := constant.Float64Val(p.value(base))
		y, _ := constant.Float64Val(p.value(exponent))
		if power := math.Pow(x, y); y >= 0 && math.Abs(power) < 1e15 {
			return fmt.Sprintf("%.0f", power)
		}
	}
	return p.spellPower(base, exponent)
}

func (p *Program) spellPower(base, exponent ast.Expr) string {
	x, _ := p.spellReal(base)
	y, _ := p.spellReal(exponent)
	return fmt.Sprintf("math.Pow(%s, %s)", x, y)
}
