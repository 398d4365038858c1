// Package formula reads formulas as people write them in Python, MATLAB and print.
//
// The lexer gives each spelling a plain token. A survey then decides which bars are absolute values
// and which mean "or". The parser descends recursively, from the loosest operator to the tightest,
//
//	or, and, not, comparisons, + −, * /, signs, ^,
//
// and builds the nodes of package expr as it goes. What has two plausible readings is refused, and
// the message spells out both. Package program compiles the result.
package formula

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

const (
	MaxLength = 50_000
	MaxDepth  = 200
)

// Scope gives the names that a formula may use.
type Scope struct {
	Names map[string]*expr.Node
	// Barred says why a name that is known elsewhere cannot be used here.
	Barred map[string]string
	// HasGradient says that the names include the derivatives of u, which changes some hints.
	HasGradient bool
	// Places, if set, lets comparisons of the coordinates allow for rounding.
	Places func() Places
}

// Error is a fault at a place in a formula.
type Error struct {
	Text    []rune
	Place   int
	Message string
}

func (e *Error) Error() string {
	const context = 50
	from := max(0, e.Place-context)
	to := min(len(e.Text), e.Place+context)
	line := strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, string(e.Text[from:to]))
	return fmt.Sprintf("%s\n    %s\n    %s^", e.Message, line, strings.Repeat(" ", e.Place-from))
}

func Parse(graph *expr.Graph, text string, scope Scope) (*expr.Node, error) {
	if len(text) > MaxLength {
		return nil, fmt.Errorf("the formula has %d bytes and the limit is %d; "+
			"shorten it, or write a Go function", len(text), MaxLength)
	}
	p := newParser(graph, text, scope)
	node, err := p.read()
	if err != nil {
		return nil, err
	}
	if p.corrected {
		// A correction need not reach the result, as in ceil(log10(1000)).
		plain := newParser(graph, text, scope)
		plain.keepsRounding = true
		if uncorrected, _ := plain.read(); uncorrected != node {
			graph.Log.UndidRounding = true
		}
	}
	if p.comparesPlaces {
		return p.allowForRounding(node)
	}
	return node, nil
}

// Number evaluates a constant formula such as 2^-7.
func Number(text string) (float64, error) {
	node, err := Parse(expr.NewGraph(), text, Scope{})
	if err != nil {
		return 0, err
	}
	return node.Value, nil
}
