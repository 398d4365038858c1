package cell

import (
	"go/ast"
	"go/types"
)

// checkRange warns of `for c := range list` where c is taken for the value, as it is in Python.
func (p *Program) checkRange(loop *ast.RangeStmt) *Finding {
	index, _ := loop.Key.(*ast.Ident)
	isList := is[*types.Slice](p.underlying(loop.X)) || is[*types.Array](p.underlying(loop.X))
	if index == nil || index.Name == "_" || loop.Value != nil || !isList || !p.isCurrent(loop) {
		return nil
	}
	fate := p.fateOf(p.holder(index))
	isValue := fate.has(asReal, asAny) && !fate.has(asCount)
	if isKind(elementOf(p.info.TypeOf(loop.X)), types.IsInteger) {
		isValue = fate.has(asReal, asAny, asCount, asDigits)
	}
	if fate.has(asIndex) || !isValue && !is[*ast.CompositeLit](ast.Unparen(loop.X)) {
		return nil
	}
	return p.warning(loop, "%s counts 0, 1, 2, … here. For the list's values write "+
		"for _, %[1]s %[2]s range %[3]s. "+
		"If you mean their places, write for %[1]s %[2]s range len(%[3]s)",
		index.Name, loop.Tok, p.text(loop.X))
}
