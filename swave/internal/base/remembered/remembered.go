// Package remembered explains a fault in a variable that GoNB keeps from an earlier cell.
package remembered

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"runtime"
	"strings"
)

// AdviceForCaller returns the advice for the variable whose value the caller is computing, if any.
func AdviceForCaller() string {
	stack := make([]uintptr, 256)
	frames := runtime.CallersFrames(stack[:runtime.Callers(1, stack)])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if frame.Function == "main.init" || strings.HasPrefix(frame.Function, "main.map.init") {
			return Advice(frame.File, frame.Line)
		}
	}
	return ""
}

// Advice names the variable that is declared at a line of a cell's program, and how to be rid of
// it. It is empty if there is none.
func Advice(path string, line int) string {
	names := variablesAt(path, line)
	if names == nil {
		return ""
	}
	cause := fmt.Sprintf("This comes from var %s, which is remembered and computed again in later "+
		"cells, even if its own cell is deleted.", strings.Join(names, ", "))
	if names[0] == "_" {
		return cause + " To forget it, find its name with %ls, " +
			"and run a cell with %rm and that name."
	}
	return fmt.Sprintf("%s Mend it and run its cell again, "+
		"or forget it with a cell that says %%rm %s", cause, strings.Join(names, " "))
}

func variablesAt(path string, line int) (names []string) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	lineOf := func(at token.Pos) int { return files.Position(at).Line }
	ast.Inspect(file, func(node ast.Node) bool {
		spec, isValue := node.(*ast.ValueSpec)
		if isValue && lineOf(spec.Pos()) <= line && line <= lineOf(spec.End()) {
			for _, name := range spec.Names {
				names = append(names, name.Name)
			}
		}
		_, isFunction := node.(*ast.FuncDecl)
		return !isValue && !isFunction
	})
	return names
}
