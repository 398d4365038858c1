package formula

import (
	"maps"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// PlainName returns the form in which names are compared. It makes the micro sign a Greek μ,
// c₀ a c0, and the italic letters of a PDF plain ones.
func PlainName(name string) string { return norm.NFKC.String(name) }

// IsFreeName reports whether a parameter may have this name.
func IsFreeName(name string) bool {
	letters := []rune(name)
	if len(letters) == 0 || !startsName(letters[0]) ||
		slices.ContainsFunc(letters, func(r rune) bool { return !continuesName(r) }) {
		return false
	}
	plain := PlainName(name)
	disguisesVariable := plain != name && slices.Contains(strings.Fields("u v t x y z"), plain)
	isWord := slices.Contains([]string{"pi", "and", "or"}, plain)
	return !disguisesVariable && !isWord && !isReservedFunction(plain)
}

// Mentions lists the names in a formula, in their plain form. It lists none for a text that is not
// made of a formula's tokens.
func Mentions(text string) (names []string) {
	defer catch(new(error))
	for _, t := range newParser(nil, text, Scope{}).scanAll() {
		if t.kind == nameToken {
			names = append(names, t.text)
		}
	}
	return names
}

func spellingsIn(scope Scope) map[string][]string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(scope.Names)), maps.Keys(scope.Barred))
	slices.Sort(names)
	spellings := map[string][]string{}
	for _, name := range slices.Compact(names) {
		plain := PlainName(name)
		spellings[plain] = append(spellings[plain], name)
	}
	return spellings
}

func (p *parser) isDefined(name string) bool { return len(p.spellings[name]) > 0 }

func (p *parser) isFunction(t token) bool {
	_, ok := functionNamed(t.text)
	return ok && t.kind == nameToken && (t.qualified || !p.isDefined(t.text))
}

// constantNamed takes pi, true and false in any letter case. E is more often an energy or Young's
// modulus than Euler's number, unless it is a library's, as in math.E.
func constantNamed(name token) (value float64, ok bool) {
	value, ok = constants[strings.ToLower(name.text)]
	return value, ok && (name.text != "E" || name.qualified)
}

var constants = map[string]float64{"pi": math.Pi, "e": math.E, "true": 1, "false": 0}

func (p *parser) named(name token) *expr.Node {
	p.checkEatenCommand(name)
	value, isConstant := constantNamed(name)
	switch {
	case p.isFunction(name):
		key, _ := functionNamed(name.text)
		return p.call(name, key)
	case isConstant && (name.qualified || !p.isDefined(name.text)):
		if hiding := p.scope.Names[name.text]; hiding != nil && !hiding.Is(value) {
			p.graph.Log.PassedParameter = true
		}
		return p.graph.Const(value)
	case !p.isDefined(name.text):
		p.fail(name.start, "%s is unknown; %s", shortened([]rune(name.text)), p.hintFor(name))
	}
	spellings := p.spellings[name.text]
	if len(spellings) > 1 {
		p.fail(name.start, "the names %s (%+[1]q) and %s (%+[2]q) are the same in a formula; "+
			"rename one", spellings[0], spellings[1])
	}
	node, ok := p.scope.Names[spellings[0]]
	if !ok {
		p.fail(name.start, "%s cannot appear here: %s", name.text, p.scope.Barred[spellings[0]])
	}
	p.written.addNumber(node.Value)
	return node
}
