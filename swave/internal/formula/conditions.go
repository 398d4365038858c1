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
	outer := p.written
	p.written = precision{}
	left := p.sum()
	if !p.ahead.compares() {
		p.written.include(outer)
		return left
	}
	var result *expr.Node
	for p.ahead.compares() {
		symbol := p.advance().text
		right := p.sum()
		holds := p.compare(left, symbol, right)
		if result != nil {
			holds = p.graph.Mul(result, holds)
		}
		result = holds
		left = right
	}
	p.written = outer
	return result
}

// relation is the truth of a comparison, given where its left side is below and above the right.
func (p *parser) relation(symbol string, below, above, apart *expr.Node) *expr.Node {
	return map[string]*expr.Node{
		"<": below, ">": above, "<=": p.not(above), ">=": p.not(below),
		"!=": apart, "==": p.not(apart),
	}[symbol]
}

// near is a == b up to rounding, or up to a tolerance that is given.
func (p *parser) near(a []*expr.Node) *expr.Node {
	g := p.graph
	gap := g.Apply("abs", g.Sub(a[0], a[1]))
	if len(a) == 3 {
		return p.not(g.Apply("less", a[2], gap))
	}
	sizes := g.Add(g.Apply("abs", a[0]), g.Apply("abs", a[1]))
	differs := g.Apply("less", g.Scale(slack, sizes), gap)
	return p.not(g.Mul(differs, p.compare(a[0], "!=", a[1])))
}
