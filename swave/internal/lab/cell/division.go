package cell

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

const dropsRemainder = "Go drops the remainder when it divides whole numbers"

// checkDivision judges a division of whole numbers. Its remedy covers the formula around it, all
// of which has to become real.
func (p *Program) checkDivision(division *ast.BinaryExpr, ancestors []ast.Node) *Finding {
	if p.isExact(division) || p.sharesTime(division.Y) {
		return nil
	}
	formula := p.formulaAround(division, ancestors)
	right, _ := p.spellReal(formula)
	remedy := "Write " + right
	if formula != division {
		remedy += " for " + p.text(formula)
	}
	fate := p.fateOf(division)
	quotient := p.value(division)
	if quotient == nil && p.text(division.X) == "1" ||
		quotient != nil && !p.isMeantWhole(division, ancestors) {
		return p.finding(division, "%s is %v in Go, which drops the remainder of whole numbers. %s",
			p.text(division), cmp.Or(quotient, constant.MakeInt64(0)), remedy)
	}
	if number := p.realIn(division, fate); number != "" {
		return p.turnedWhole(formula, number, fate, remedy)
	}
	return p.doubtQuotient(formula, fate, right, p.typeName(formula)+"("+p.text(formula)+")")
}

func (p *Program) checkDivideAndAssign(assignment *ast.AssignStmt) *Finding {
	target, divisor := assignment.Lhs[0], assignment.Rhs[0]
	if assignment.Tok != token.QUO_ASSIGN || !p.hasKind(target, types.IsInteger) ||
		!p.hasKind(divisor, types.IsInteger) || p.sharesTime(divisor) {
		return nil
	}
	name := p.text(target)
	right, _ := p.spellReal(divisor)
	right = name + " /= " + right + " with " + name + " declared as a float64"
	fate := p.fateOf(p.holder(target))
	if number := p.realIn(divisor, fate); number != "" {
		return p.turnedWhole(assignment, number, fate, "Write "+right)
	}
	by := p.text(divisor)
	if is[*ast.BinaryExpr](divisor) {
		by = "(" + by + ")"
	}
	whole := name + " = " + p.typeName(target) + "(" + name + "/" + by + ")"
	return p.doubtQuotient(assignment, fate, right, whole)
}

// turnedWhole stops a real number in a whole division. As a count, 1000.0/n may be meant.
func (p *Program) turnedWhole(at ast.Node, number string, fate fate, remedy string) *Finding {
	const format = "In %s, Go takes %s for a whole number and drops the remainder. %s"
	if !fate.has(asIndex, asCount) {
		return p.finding(at, format, p.text(at), number, remedy)
	}
	if !p.isCurrent(at) {
		return nil
	}
	whole, _, _ := strings.Cut(number, ".")
	remedy = "As a whole number is needed here, write " + whole + " for " + number
	return p.warning(at, format, p.text(at), number, remedy)
}

// doubtQuotient warns of a quotient that serves as a real number and nowhere as a count. One that
// is remembered is left to the first declaration, or else the cell, that so uses it.
func (p *Program) doubtQuotient(at ast.Node, fate fate, right, whole string) *Finding {
	uses := slices.Concat(fate[asReal], fate[asAny])
	isRemembered := func(e ast.Expr) bool { return !p.isCurrent(e) }
	if uses == nil || fate.has(asIndex, asCount) ||
		!p.isCurrent(at) && slices.ContainsFunc(uses, isRemembered) {
		return nil
	}
	isUsedElsewhere := at.Pos() < uses[0].Pos() || uses[0].End() < at.End()
	if is[ast.Expr](at) && (is[*ast.CompositeLit](uses[0]) || isUsedElsewhere) {
		right += ", and use float64 for whatever holds it"
	}
	return p.warning(at, "%s, as in %s. For the real quotient write %s. "+
		"If you mean the whole one, write %s", dropsRemainder, p.text(at), right, whole)
}

func (p *Program) isExact(division *ast.BinaryExpr) bool {
	x, y := p.value(division.X), p.value(division.Y)
	if x == nil || y == nil {
		return false
	}
	// The compiler tells of a division by zero.
	return p.value(division) == nil ||
		constant.Sign(constant.BinaryOp(constant.ToInt(x), token.REM, constant.ToInt(y))) == 0
}

// sharesTime holds where a duration is divided by a number, which loses under a nanosecond, and
// not by a unit such as time.Second.
func (p *Program) sharesTime(divisor ast.Expr) bool {
	return p.typeName(divisor) == "time.Duration" && packageOf(p.holder(divisor)) != "time"
}

func (p *Program) formulaAround(division ast.Expr, ancestors []ast.Node) ast.Expr {
	formula := division
	for _, node := range slices.Backward(ancestors) {
		switch node := node.(type) {
		case *ast.ParenExpr, *ast.UnaryExpr:
		case *ast.BinaryExpr:
			if !p.isWholeArithmetic(node) {
				return formula
			}
			formula = node
		default:
			return formula
		}
	}
	return formula
}

// realIn returns a number with a decimal point in whole arithmetic, or "". Counts are often written
// as 1e6, and a named real constant may serve as one.
func (p *Program) realIn(e ast.Expr, fate fate) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		if e.Kind == token.FLOAT && !strings.ContainsAny(e.Value, "eE") {
			return e.Value
		}
	case *ast.Ident:
		if !fate.has(asIndex, asCount) && p.realIn(p.definition(e), fate) != "" {
			return e.Name
		}
	case *ast.UnaryExpr:
		return p.realIn(e.X, fate)
	case *ast.BinaryExpr:
		if isArithmetic(e.Op) {
			return cmp.Or(p.realIn(e.X, fate), p.realIn(e.Y, fate))
		}
	}
	return ""
}

// definition returns what a real constant without a type was declared as, or nil.
func (p *Program) definition(name *ast.Ident) ast.Expr {
	named := p.info.Uses[name]
	if named == nil || named.Type() != types.Typ[types.UntypedFloat] {
		return nil
	}
	for _, spec := range nodesIn[*ast.ValueSpec](p.file) {
		for i, declared := range spec.Names {
			if p.info.Defs[declared] == named && i < len(spec.Values) {
				return spec.Values[i]
			}
		}
	}
	return nil
}

// isMeantWhole reports whether a division of constants may be arithmetic on counts, such as n/2
// or an index.
func (p *Program) isMeantWhole(division *ast.BinaryExpr, ancestors []ast.Node) bool {
	var whole ast.Expr = division
	var user ast.Node
	for _, user = range slices.Backward(ancestors) {
		outer, isExpression := user.(ast.Expr)
		if is[*ast.CallExpr](user) || !isExpression || p.value(outer) == nil {
			break
		}
		whole = outer
	}
	if is[*ast.IndexExpr](user) && p.hasKind(whole, types.IsInteger) {
		return true
	}
	isZero := constant.Sign(p.value(division)) == 0
	if nodesIn[*ast.Ident](division) == nil || isZero && isDecimal(division.X) {
		return false
	}
	call, isArgument := user.(*ast.CallExpr)
	isConverted := isArgument && p.info.Types[call.Fun].IsType()
	return p.hasKind(whole, types.IsInteger) || isConverted && !isZero
}
