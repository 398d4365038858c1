package cell

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// use is what becomes of a whole number in the end.
type use int

const (
	asIndex  use = iota
	asCount      // where only a whole number can stand
	asDigits     // printed with %d
	asAny        // printed, or put in a table
	asReal
)

// flow leads from an expression or a variable to the expressions, variables and uses that its
// value enters. It ignores the order of statements. A list stands for its elements, and a field
// for that field of all values.
type flow map[any][]any

// fate holds, for each use of a value, the expressions that are so used.
type fate map[use][]ast.Expr

func (f fate) has(uses ...use) bool {
	return slices.ContainsFunc(uses, func(u use) bool { return f[u] != nil })
}

// fateOf follows the value of an expression or a variable through the whole program.
func (p *Program) fateOf(start any) fate {
	if p.flow == nil {
		p.flow = flow{}
		ast.PreorderStack(p.file, nil, p.addFlows)
	}
	found := fate{}
	seen := map[any]bool{}
	var follow func(at any, last ast.Expr)
	follow = func(at any, last ast.Expr) {
		if e, isExpression := at.(ast.Expr); isExpression {
			last = e
		}
		if u, ends := p.useAt(at); ends {
			found[u] = append(found[u], last)
		} else if !seen[at] {
			seen[at] = true
			for _, next := range p.flow[at] {
				follow(next, last)
			}
		}
	}
	follow(start, nil)
	return found
}

func (p *Program) useAt(at any) (u use, ends bool) {
	var kind types.Type
	isForeign := false
	switch at := at.(type) {
	case use:
		return at, true
	case ast.Expr:
		kind = p.info.TypeOf(at)
	case types.Object:
		kind = at.Type()
		isForeign = at.Pkg() != p.pkg
	}
	for range 3 { // lists of lists, but a type may also contain itself
		kind = cmp.Or(elementOf(kind), kind)
	}
	switch {
	case isKind(kind, types.IsFloat|types.IsComplex):
		return asReal, true
	case kind != nil && types.IsInterface(kind) && !is[*types.TypeParam](kind):
		return asAny, true
	}
	return asCount, isForeign
}

func elementOf(kind types.Type) types.Type {
	if list, isList := underlying(kind).(interface{ Elem() types.Type }); isList {
		return list.Elem()
	}
	return nil
}

func (f flow) add(to any, from ...ast.Expr) {
	for _, e := range from {
		if e != nil {
			f[e] = append(f[e], to)
		}
	}
}

func (p *Program) addFlows(node ast.Node, ancestors []ast.Node) bool {
	switch node := node.(type) {
	case *ast.Ident:
		if p.info.Uses[node] != nil {
			p.flow[p.holder(node)] = append(p.flow[p.holder(node)], node)
		}
	case *ast.SelectorExpr:
		p.flow.add(node, node.Sel)
	case *ast.ParenExpr:
		p.flow.add(node, node.X)
	case *ast.StarExpr:
		p.flow.add(node, node.X)
	case *ast.UnaryExpr:
		p.flow.add(node, node.X)
	case *ast.BinaryExpr:
		isInLoopHead := is[*ast.ForStmt](ancestors[len(ancestors)-1])
		if isArithmetic(node.Op) {
			p.flow.add(node, node.X, node.Y)
		} else if isInLoopHead || p.hasKind(node, types.IsInteger) {
			p.flow.add(asCount, node.X, node.Y) // a loop's bound, a remainder or bits
		}
	case *ast.IndexExpr:
		p.flow.add(node, node.X)
		if is[*types.Map](p.underlying(node.X)) {
			p.flow.add(asCount, node.Index)
		} else {
			p.flow.add(asIndex, node.Index)
		}
	case *ast.SliceExpr:
		p.flow.add(node, node.X)
		p.flow.add(asIndex, node.Low, node.High)
	case *ast.CompositeLit:
		p.addElements(node)
	case *ast.CallExpr:
		p.addCall(node)
	case *ast.RangeStmt:
		if p.hasKind(node.X, types.IsInteger) {
			p.flow.add(asCount, node.X)
		} else if node.Value != nil {
			p.flow.add(p.holder(node.Value), node.X)
		}
	case *ast.AssignStmt:
		for i, target := range node.Lhs {
			p.addValue(p.holder(target), node.Rhs, i)
		}
	case *ast.ValueSpec:
		for i, name := range node.Names {
			p.addValue(p.holder(name), node.Values, i)
		}
	case *ast.ReturnStmt:
		results := p.resultsAround(ancestors)
		for i := range results.Len() {
			p.addValue(results.At(i).Origin(), node.Results, i)
		}
	}
	return true
}

// holder returns the variable or field that an assignment to an expression changes.
func (p *Program) holder(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.SelectorExpr:
		return p.holder(e.Sel)
	case *ast.IndexExpr:
		return p.holder(e.X)
	case *ast.StarExpr:
		return p.holder(e.X)
	case *ast.Ident:
		if variable, isVariable := p.info.ObjectOf(e).(*types.Var); isVariable {
			return variable.Origin()
		}
		return p.info.ObjectOf(e)
	}
	return nil
}

// addValue lets the i-th of some values, which may be the results of one call, enter a holder.
func (p *Program) addValue(holder types.Object, values []ast.Expr, i int) {
	if holder == nil || len(values) == 0 {
		return
	}
	results, _ := p.info.TypeOf(values[0]).(*types.Tuple)
	if is[*ast.CallExpr](values[0]) && i < results.Len() {
		result := results.At(i).Origin()
		p.flow[result] = append(p.flow[result], holder)
	} else if i < len(values) {
		p.flow.add(holder, values[i])
	}
}

func (p *Program) resultsAround(ancestors []ast.Node) *types.Tuple {
	for _, node := range slices.Backward(ancestors) {
		if declared, isDeclared := node.(*ast.FuncDecl); isDeclared {
			node = declared.Name
		}
		e, _ := node.(ast.Expr)
		if function, isFunction := p.underlying(e).(*types.Signature); isFunction {
			return function.Results()
		}
	}
	return nil
}

func (p *Program) addElements(literal *ast.CompositeLit) {
	fields, _ := p.underlying(literal).(*types.Struct)
	for i, element := range literal.Elts {
		if pair, isPair := element.(*ast.KeyValueExpr); isPair {
			element = pair.Value
			if fields != nil {
				p.flow.add(p.holder(pair.Key), element)
			}
		} else if fields != nil && i < fields.NumFields() {
			p.flow.add(fields.Field(i).Origin(), element)
		}
		// Only a struct of the user's own is followed as a whole, for the case that it is printed.
		if fields == nil || fields.NumFields() > 0 && fields.Field(0).Pkg() == p.pkg {
			p.flow.add(literal, element)
		}
	}
}

func (p *Program) addCall(call *ast.CallExpr) {
	callee := p.callee(call)
	library, _ := callee.(*types.Func)
	function, _ := p.underlying(call.Fun).(*types.Signature)
	switch {
	case p.info.Types[call.Fun].IsType():
		if !p.hasKind(call, types.IsInteger) { // int(…) says that a whole number is meant
			p.flow.add(call, call.Args...)
		}
	case is[*types.Builtin](callee):
		switch callee.Name() {
		case "min", "max", "append":
			p.flow.add(call, call.Args...)
		case "print", "println":
			p.flow.add(asAny, call.Args...)
		case "make":
			p.flow.add(asCount, call.Args...)
		}
	case library != nil && library.Pkg() != p.pkg && library.Signature().TypeParams() != nil:
		// slices.Max hands its argument on, whereas slices.Repeat also takes a count.
		parameters := library.Signature().Params()
		for i, argument := range call.Args {
			if i < parameters.Len() && isKind(parameters.At(i).Type(), types.IsInteger) {
				p.flow.add(asCount, argument)
			} else {
				p.flow.add(call, argument)
			}
		}
	case function != nil:
		p.addArguments(call, function)
		if function.Results().Len() == 1 {
			result := function.Results().At(0).Origin()
			p.flow[result] = append(p.flow[result], call)
		}
	}
}

var verb = regexp.MustCompile(`%[^a-zA-Z]*[a-zA-Z]`)

func (p *Program) addArguments(call *ast.CallExpr, function *types.Signature) {
	last := function.Params().Len() - 1
	if last < 0 {
		return
	}
	var verbs []string
	if function.Variadic() && 0 < last && last < len(call.Args) {
		if format := p.value(call.Args[last-1]); format != nil && format.Kind() == constant.String {
			verbs = verb.FindAllString(strings.ReplaceAll(constant.StringVal(format), "%%", ""), -1)
		}
	}
	for i, argument := range call.Args {
		if j := i - last; 0 <= j && j < len(verbs) && strings.HasSuffix(verbs[j], "d") {
			p.flow.add(asDigits, argument)
		} else {
			p.flow.add(function.Params().At(min(i, last)).Origin(), argument)
		}
	}
}

func isArithmetic(operator token.Token) bool {
	return slices.Contains([]token.Token{token.ADD, token.SUB, token.MUL, token.QUO}, operator)
}
