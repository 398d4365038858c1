package snapshot

import (
	"context"
	"testing"
)

type nested struct {
	weight *float64
	table  map[string][]float64
	any    any
	self   *nested
	ctx    context.Context
}

func example(ctx context.Context) *nested {
	n := &nested{
		weight: new(1.0),
		table:  map[string][]float64{"a": {1, 2}},
		any:    []int{3},
		ctx:    ctx,
	}
	n.self = n
	return n
}

func TestCopyAndDescriptionFollowEveryChange(t *testing.T) {
	for name, change := range map[string]func(*nested){
		"pointer":   func(n *nested) { *n.weight = 2 },
		"map":       func(n *nested) { n.table["b"] = nil },
		"slice":     func(n *nested) { n.table["a"][1] = 0 },
		"interface": func(n *nested) { n.any.([]int)[0] = 4 },
	} {
		original := example(t.Context())
		want := Describe(example(t.Context()))
		copied := Copy(original)
		change(original)
		if Describe(copied) != want || Describe(original) == want {
			t.Errorf("%s: the copy is %s and the original %s",
				name, Describe(copied), Describe(original))
		}
		if copied.self != copied || copied.ctx != original.ctx {
			t.Errorf("%s: the cycle or the context was not kept", name)
		}
	}
}
