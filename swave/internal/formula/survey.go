package formula

import "github.com/stochwave/stochwave/swave/internal/formula/expr"

// content says what a part of a formula is made of, which tells whether it can be a side of "or".
type content uint8

const (
	hasCondition content = 1 << iota
	hasFlag              // a number or parameter that is 0 or 1
	hasQuantity          // any other number or variable
)

// stretch is a run of tokens that a pair of bars cannot leave. It ends at a comparison, "and",
// "or", a comma or its closing bracket.
type stretch struct {
	first, end int
	// bars lists the stretch's own bars, not those in its brackets.
	bars []int
	// between holds what stands before each bar, and after the last.
	between []content
	// These say that a comparison, "and" or "or" adjoins the stretch.
	afterRelation, beforeRelation bool
}

// survey prepares the tokens from i up to the closing bracket for the parser, which sees one
// token ahead only. It returns the index of that bracket.
func (p *parser) survey(i, depth int) (end int, all content) {
	p.checkDepth(depth, p.token(i).start)
	for afterRelation := false; ; i++ {
		s := p.surveyStretch(i, depth)
		i = s.end
		limit := p.token(i)
		s.afterRelation = afterRelation
		s.beforeRelation = limit.compares() || limit.is("and") || limit.is("or")
		if hasOr := p.assignBars(s); hasOr || s.afterRelation || s.beforeRelation {
			all |= hasCondition
		} else {
			for _, part := range s.between {
				all |= part
			}
		}
		if limit.compares() || s.first > 0 && p.token(s.first-1).compares() {
			for j := s.first; j < s.end; j++ {
				p.tokens[j].compared = true
			}
		}
		if limit.kind == endToken || limit.is(")") && depth > 0 {
			return i, all
		}
		afterRelation = s.beforeRelation
	}
}

func (p *parser) surveyStretch(first, depth int) stretch {
	s := stretch{first: first, between: []content{0}}
	for i := first; ; i++ {
		var found content
		switch t := p.token(i); {
		case t.kind == endToken, t.compares(), t.is("and"), t.is("or"), t.is(","), t.is(")"):
			s.end = min(i, len(p.tokens)-1)
			return s
		case t.is("|"):
			s.bars = append(s.bars, i)
			s.between = append(s.between, 0)
		case t.is("("):
			function, _ := functionNamed(p.token(max(i-1, 0)).text)
			if i, found = p.survey(i+1, depth+1); function == "near" || function == "isclose" {
				found = hasCondition
			}
		case t.isAtom():
			found = p.contentOf(t)
		}
		s.between[len(s.bars)] |= found
	}
}

func (p *parser) contentOf(atom token) content {
	var node *expr.Node
	if names := p.spellings[atom.text]; atom.kind == nameToken && len(names) > 0 {
		node = p.scope.Names[names[0]]
	} else if _, isFunction := functionNamed(atom.text); isFunction || atom.text == "not" {
		return 0
	}
	isBit := atom.kind == numberToken && (atom.value == 0 || atom.value == 1)
	if value, isConstant := constantNamed(atom); isConstant && node == nil {
		isBit = value == 0 || value == 1
	}
	if isBit || node != nil && (node.Is(0) || node.Is(1)) {
		return hasFlag
	}
	return hasQuantity
}
