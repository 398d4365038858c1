package formula

import "github.com/stochwave/stochwave/swave/internal/formula/expr"

func (p *parser) not(n *expr.Node) *expr.Node { return p.graph.Sub(p.graph.Const(1), n) }

func (p *parser) truth(n *expr.Node) *expr.Node {
	return p.graph.Apply("where", n, p.graph.Const(1), p.graph.Const(0))
}

func (p *parser) disjunction() *expr.Node {
	left := p.conjunction()
	for p.accept("or") || p.acceptBar(orBar) {
		p.acceptBar(secondOrBar)
		left = p.graph.Apply("max", p.truth(left), p.truth(p.conjunction()))
	}
	return left
}

func (p *parser) conjunction() *expr.Node {
	left := p.negation()
	for p.accept("and") {
		left = p.graph.Mul(p.truth(left), p.truth(p.negation()))
	}
	return left
}

// negation reads Python's not, unless a parameter has that name.
func (p *parser) negation() *expr.Node {
	if p.ahead.kind != nameToken || p.ahead.text != "not" || p.isDefined("not") {
		return p.comparison()
	}
	p.advance()
	return p.not(p.truth(p.nested(p.negation)))
}

// comparison reads a < b < c as mathematics does: both must hold.
func (p *parser) comparison() *expr.Node {
	g := p.graph
	left := p.sum()
	result := left
	for first := true; p.ahead.compares(); first = false {
		symbol := p.advance().text
		right := p.sum()
		below := g.Apply("less", left, right)
		above := g.Apply("less", right, left)
		holds := map[string]*expr.Node{
			"<": below, ">": above, "<=": p.not(above), ">=": p.not(below),
			"!=": g.Add(below, above), "==": p.not(g.Add(below, above)),
		}[symbol]
		if !first {
			holds = g.Mul(result, holds)
		}
		result = holds
		left = right
	}
	return result
}
