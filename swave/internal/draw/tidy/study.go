package tidy

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/label"
	"github.com/stochwave/stochwave/swave/internal/base/partial"
)

// studyColumns tell the results of a sweep apart. Each shows a key of the study file. One without
// a value for an unset key appears only if some result sets it.
var studyColumns = []struct {
	name, key string
	unset     any
}{
	{"sigma", "sigma", "0"},
	{"f", "F", "0"},
	{"u0", "u0", "0"},
	{"v0", "v0", "0"},
	{"final_time", "T", nil},
	{"mesh", "mesh", nil},
	{"noise", "noise", nil},
	{"seed", "seed", 0},
	{"sample", "sample", nil},
	{"title", "title", nil},
	{"a", "a", nil},
	{"potential_formula", "potential", nil},
	{"damping_formula", "damping", nil},
	{"functional_formula", "functional", nil},
	{"boundary", "boundary", nil},
	{"fixed", "fixed", nil},
	{"periodic", "periodic", nil},
	{"boundary_value", "boundary_value", nil},
	{"mass", "mass", nil},
	{"difference_quotient", "difference_quotient", nil},
	{"reference_step", "reference_step", nil},
	{"tolerance", "tolerance", nil},
	{"relative_tolerance", "relative_tolerance", nil},
	{"partial", "partial", nil},
}

// describe returns the cells that say which study a result is of, and whether it is whole. It
// takes the columns of the parameters and of the random variables.
func describe(about *swave.Record, parameters, random map[string]string) map[string]any {
	// A study that has run can be written, and what was written can be read.
	text, _ := json.Marshal(about.Study)
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	keys := map[string]any{}
	_ = decoder.Decode(&keys)
	equation, _ := keys["problem"].(map[string]any)
	maps.Copy(keys, equation)
	cells := map[string]any{}
	for _, c := range studyColumns {
		if value := keys[c.key]; value != nil {
			cells[c.name] = cellOf(value)
		} else if c.unset != nil {
			cells[c.name] = c.unset
		}
	}
	for name, value := range about.Study.Problem.Parameters {
		cells[parameters[name]] = value
	}
	for name, law := range about.Study.Problem.Random {
		cells[random[name]] = law.String()
	}
	if about.Incomplete != "" {
		cells["partial"] = partial.Mark(about.Incomplete)
	}
	return cells
}

func cellOf(value any) any {
	switch v := value.(type) {
	case json.Number:
		if whole, err := v.Int64(); err == nil {
			return int(whole)
		}
		number, _ := v.Float64()
		return number
	case []any:
		if len(v) == 1 {
			return cellOf(v[0])
		}
		return fmt.Sprint(v)
	case map[string]any:
		var pairs []string
		for _, key := range slices.Sorted(maps.Keys(v)) {
			pairs = append(pairs, fmt.Sprint(key, " = ", cellOf(v[key])))
		}
		const longest = 120 // a mesh from a file lists all its points
		return label.Shorten(strings.Join(pairs, ", "), longest)
	}
	return value
}
