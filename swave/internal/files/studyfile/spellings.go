package studyfile

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/problem"
)

// Other spellings become the plain one as a file is read, so that both are the same study.

func isTruth(word string) bool {
	return strings.EqualFold(word, "true") || strings.EqualFold(word, "false")
}

// percentage turns "10%" into a formula for 0.1.
func percentage(text string) (formula string, isShare bool) {
	number, isShare := strings.CutSuffix(strings.TrimSpace(text), "%")
	number = strings.TrimSpace(number)
	if _, err := strconv.ParseFloat(number+"e-2", 64); err == nil {
		return number + "e-2", isShare // 0.7/100 is not the double nearest to 0.007
	}
	return "(" + number + ")/100", isShare
}

// lookUp finds a key in any of its spellings. The value is nil if the table has none.
func lookUp(table map[string]any, name string) (key string, value any) {
	for key, value := range table {
		if sameKey(key, name) {
			return key, value
		}
	}
	return "", nil
}

func tableIn(tree map[string]any, name string) map[string]any {
	_, value := lookUp(tree, name)
	table, _ := value.(map[string]any)
	return table
}

// respell changes the values that have another type or key than their plain form.
func respell(tree map[string]any) {
	key, tolerance := lookUp(tree, "tolerance")
	if _, isShare := percentage(fmt.Sprint(tolerance)); isShare {
		// Beside a relative_tolerance, this is refused as the same key twice.
		delete(tree, key)
		tree["relative tolerance"] = tolerance
	}
	equation := tableIn(tree, "problem")
	switch key, value := lookUp(equation, "periodic"); value := value.(type) {
	case []any:
		equation[key] = strings.Join(lists.Map(value, func(axis any) string { return fmt.Sprint(axis) }), "")
	case bool:
		equation[key] = map[bool]string{true: "all"}[value]
	}
	parameters := tableIn(tree, "parameters")
	for name, value := range parameters {
		if flag, isFlag := value.(bool); isFlag {
			parameters[name] = strconv.FormatBool(flag)
		}
	}
}

// respell changes the words that have a plain form.
func (f *file) respell() {
	e := &f.Equation
	switch strings.ToLower(e.Boundary) {
	case "free":
		e.Boundary = problem.Neumann
	case "fixed":
		e.Boundary = problem.Dirichlet
	}
	switch strings.ToLower(f.Mesh.Shape) {
	case "disk":
		f.Mesh.Shape = "disc"
	case "lshape", "l_shape", "l shape":
		f.Mesh.Shape = "l-shape"
	}
	if e.Fixed == nil || len(e.Fixed) > 0 {
		return
	}
	// An empty list fixes nothing, unless the boundary is said to be fixed. A periodic box has no
	// side left to free.
	e.Fixed = nil
	if strings.EqualFold(e.Boundary, problem.Periodic) && e.Periodic == "" {
		if len(f.Mesh.Cells) > 0 && f.Mesh.Shape == "" && len(f.Mesh.Without) == 0 {
			return
		}
		e.Periodic = "all"
	}
	if !strings.EqualFold(e.Boundary, problem.Dirichlet) {
		e.Boundary = problem.Neumann
	}
}
