package problem

import (
	"cmp"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/formula"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// GoCode stands in records for what is not text.
const GoCode = "<Go code>"

// Formula is text or a Go function. The zero value is the function 0.
type Formula struct {
	Text string
	// Go is set with the text GoCode, unless the formula was read from a file.
	Go *GoFunction
}

// Text returns a formula that is text.
func Text(text string) Formula { return Formula{Text: strings.TrimSpace(text)} }

// IsSet reports whether a formula was given.
func (f Formula) IsSet() bool { return f.Text != "" }

func (f Formula) String() string { return cmp.Or(f.Text, "0") }

// MarshalText implements encoding.TextMarshaler.
func (f Formula) MarshalText() ([]byte, error) { return []byte(f.Text), nil }

// Build implements system.Formula.
func (f Formula) Build(field string, g *expr.Graph, scope formula.Scope) (*expr.Node, error) {
	if f.Text == GoCode {
		return f.Go.build(field, g, scope)
	}
	return formula.Parse(g, f.String(), scope)
}
