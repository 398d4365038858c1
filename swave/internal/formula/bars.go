package formula

import (
	"cmp"
	"slices"
	"strings"
)

// A bar may open or close an absolute value, or mean "or". Of all readings of a stretch's bars,
// the one that takes the least for granted is chosen; a tie is refused.

type barRole uint8

const (
	noBar barRole = iota
	openingBar
	closingBar
	orBar
	secondOrBar // of ||
)

// What a reading takes for granted.
const (
	costOfTouchingBars = 1   // |u||v|, or a || that is "or" and an opening bar
	costOfProduct      = 2   // u|u| or |u|u
	costOfPlus         = 1   // u|+v|, on top of the product
	costOfFlag         = 3   // a side of "or" that is just 0 or 1
	costOfQuantity     = 100 // a side of "or" such as 2*(x < 1)
)

// maxReadings bounds the work; only the costliest readings of dozens of bars are dropped.
const maxReadings = 32

// barState is all that the bars so far mean for those to come.
type barState struct {
	open  int
	last  barRole
	hasOr bool
	// side is what stands after the last "or".
	side content
}

// roleList holds roles, the last first. Readings share their beginnings.
type roleList struct {
	role    barRole
	earlier *roleList
}

func (l *roleList) slice() (roles []barRole) {
	for ; l != nil; l = l.earlier {
		roles = append(roles, l.role)
	}
	slices.Reverse(roles)
	return roles
}

type reading struct {
	barState
	cost int
	// rival, if any, reaches the same state at the same cost.
	roles, rival *roleList
}

// assignBars gives each bar its role, and reports whether any means "or".
func (p *parser) assignBars(s stretch) bool {
	if len(s.bars) == 0 {
		return false
	}
	place := p.token(s.bars[0]).start
	best, found := p.bestReading(s)
	if !found {
		p.fail(place, "these bars neither pair up nor stand between conditions; "+
			"write |u| or abs(u) for an absolute value, and u != 0 or v != 0 for a choice")
	}
	roles := best.roles.slice()
	if best.rival != nil {
		p.fail(place, "these bars pair up in two ways; write %s or %s",
			p.spelledOut(s, roles), p.spelledOut(s, best.rival.slice()))
	}
	if p.differsLeftToRight(s, roles) {
		p.graph.Log.LookedAhead = true
	}
	for k, role := range roles {
		p.tokens[s.bars[k]].role = role
	}
	return best.hasOr
}

func (p *parser) bestReading(s stretch) (best reading, found bool) {
	readings := []reading{{barState: barState{side: s.between[0]}}}
	for k := range s.bars {
		var longer []reading
		for _, r := range readings {
			for role := openingBar; role <= secondOrBar; role++ {
				if next, ok := p.extend(s, k, r, role); ok {
					longer = append(longer, next)
				}
			}
		}
		readings = cheapest(longer)
	}
	var complete []reading
	for _, r := range readings {
		// Without an "or" there is no side to judge.
		if cost, ok := costOfSide(r.side, s.beforeRelation || !r.hasOr); ok && r.open == 0 {
			r.cost += cost
			complete = append(complete, r)
		}
	}
	complete = cheapest(complete)
	if len(complete) == 0 {
		return reading{}, false
	}
	best = complete[0]
	if len(complete) > 1 && complete[1].cost == best.cost {
		best.rival = complete[1].roles
	}
	return best, true
}

// cheapest keeps the best reading for each state, in the order of cost.
func cheapest(readings []reading) (kept []reading) {
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(a.cost, b.cost) })
	for _, r := range readings {
		i := slices.IndexFunc(kept, func(k reading) bool { return k.barState == r.barState })
		if i < 0 && len(kept) < maxReadings {
			kept = append(kept, r)
		} else if i >= 0 && kept[i].cost == r.cost {
			kept[i].rival = r.roles
		}
	}
	return kept
}

// surroundings returns the tokens next to the k-th bar, given the role of the bar before it.
func (p *parser) surroundings(s stretch, k int, last barRole) (before, bar, after token) {
	i := s.bars[k]
	if i > s.first {
		before = p.token(i - 1)
	}
	if before.is("|") {
		before.role = last
	}
	return before, p.token(i), p.token(i + 1)
}

// mayBegin reports whether an expression may begin with a token that has no role yet.
func mayBegin(t token) bool { return t.startsOperand() || t.isSign() || t.is("|") || t.is("!") }

// extend gives the k-th bar a role, if it can have that one.
func (p *parser) extend(s stretch, k int, r reading, role barRole) (_ reading, ok bool) {
	before, bar, after := p.surroundings(s, k, r.last)
	switch role {
	case openingBar:
		ok = mayBegin(after)
		r.open++
		r.side |= hasQuantity
		if before.role == closingBar || before.role == orBar && before.end == bar.start {
			r.cost += costOfTouchingBars
		} else if before.endsOperand() {
			r.cost += costOfProduct
		}
		if before.endsOperand() && after.is("+") {
			r.cost += costOfPlus
		}
	case closingBar:
		ok = r.open > 0 && before.endsOperand()
		r.open--
		if after.startsOperand() {
			r.cost += costOfProduct
		}
	case orBar:
		cost, isSide := costOfSide(r.side, s.afterRelation && !r.hasOr)
		ok = isSide && r.open == 0 && before.endsOperand() && mayBegin(after)
		r.cost += cost
		r.hasOr = true
		r.side = 0
	default:
		ok = before.role == orBar && before.end == bar.start && mayBegin(after)
	}
	if !ok {
		return r, false
	}
	r.last = role
	r.side |= s.between[k+1]
	r.roles = &roleList{role, r.roles}
	if r.rival != nil {
		r.rival = &roleList{role, r.rival}
	}
	return r, true
}

// costOfSide says whether something can be a side of "or", and at what cost.
func costOfSide(side content, inRelation bool) (cost int, ok bool) {
	switch {
	case inRelation, side&^hasFlag == hasCondition:
		return 0, true
	case side == hasFlag:
		return costOfFlag, true
	}
	return costOfQuantity, side&hasCondition != 0
}

// differsLeftToRight reports whether the bars also make sense in other roles, to a reader who
// knows no products without a sign: after an operand a bar closes, or else means "or".
func (p *parser) differsLeftToRight(s stretch, roles []barRole) bool {
	open := 0
	role := noBar
	differs := false
	for k := range s.bars {
		before, bar, after := p.surroundings(s, k, role)
		switch {
		case before.role == orBar && before.end == bar.start:
			role = secondOrBar
		case !before.endsOperand():
			role = openingBar
			open++
		case open > 0:
			role = closingBar
			open--
		default:
			role = orBar
		}
		if role == closingBar && after.startsOperand() || role != closingBar && !mayBegin(after) {
			return false
		}
		differs = differs || role != roles[k]
	}
	return differs && open == 0
}

// spelledOut writes a stretch without bars.
func (p *parser) spelledOut(s stretch, roles []barRole) string {
	words := map[barRole]string{openingBar: "abs(", closingBar: ")", orBar: " or "}
	var text strings.Builder
	from := p.token(s.first).start
	last := noBar
	for k, role := range roles {
		before, bar, after := p.surroundings(s, k, last)
		text.WriteString(string(p.text[from:bar.start]))
		if role == openingBar && before.endsOperand() {
			text.WriteString("*")
		}
		text.WriteString(words[role])
		if role == closingBar && after.startsOperand() {
			text.WriteString("*")
		}
		from = bar.end
		last = role
	}
	text.WriteString(string(p.text[from:p.token(s.end-1).end]))
	return shortened([]rune(text.String()))
}
