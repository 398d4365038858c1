package cell

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// WithoutUnneeded returns the source with blanks in place of the remembered declarations that the
// cell does not need, so that it neither computes them nor fails by them. Lines keep their numbers.
func (p *Program) WithoutUnneeded() []byte {
	needed := p.needed()
	source := slices.Clone(p.source)
	usedPackages := map[types.Object]bool{}
	droppedPackages := map[types.Object]bool{}
	for _, d := range p.declarations {
		packages := usedPackages
		if !needed[d] {
			packages = droppedPackages
			blank(source[p.offset(d.node.Pos()):p.offset(d.node.End())])
		}
		for _, name := range nodesIn[*ast.Ident](d.node) {
			packages[p.info.Uses[name]] = true
		}
	}
	// An import that lost its last use stays for what it sets up.
	for _, spec := range slices.Backward(p.file.Imports) {
		name := p.info.PkgNameOf(spec)
		isDot := spec.Name != nil && spec.Name.Name == "."
		if isDot {
			return p.source
		}
		if name != nil && droppedPackages[name] && !usedPackages[name] {
			start := p.offset(spec.Pos())
			source = slices.Replace(source, start, p.offset(spec.Path.Pos()), '_', ' ')
		}
	}
	return source
}

func blank(text []byte) {
	for i, c := range text {
		if c != '\n' {
			text[i] = ' '
		}
	}
}

// needed returns the cell's own declarations, those that exist only for their effect, and all that
// these use. A variable is also needed if computing it may change one that is.
func (p *Program) needed() map[*declaration]bool {
	needed := map[*declaration]bool{}
	for _, d := range p.declarations {
		isForEffect := !slices.ContainsFunc(d.names, func(name string) bool {
			return name != "_" && name != "init"
		})
		if d.current || isForEffect {
			p.addWithUses(needed, d)
		}
	}
	for count := 0; count < len(needed); {
		count = len(needed)
		for _, d := range p.declarations {
			if !needed[d] && isVariable(d) && p.mayChangeAny(d, needed) {
				p.addWithUses(needed, d)
			}
		}
	}
	return needed
}

func isVariable(d *declaration) bool {
	group, isGroup := d.node.(*ast.GenDecl)
	return is[*ast.ValueSpec](d.node) || isGroup && group.Tok == token.VAR
}

func (p *Program) addWithUses(set map[*declaration]bool, d *declaration) {
	if set[d] {
		return
	}
	set[d] = true
	var names []string
	for _, name := range nodesIn[*ast.Ident](d.node) {
		// A fault may have kept a name from being resolved.
		object := cmp.Or(p.info.Uses[name], p.info.Defs[name])
		if name.Name != "_" && (object == nil || object.Parent() == p.pkg.Scope()) {
			names = append(names, name.Name)
		}
	}
	for _, other := range p.declarations {
		if other.declaresAny(names) {
			p.addWithUses(set, other)
		}
	}
}

func (p *Program) mayChangeAny(variable *declaration, set map[*declaration]bool) bool {
	code := map[*declaration]bool{}
	p.addWithUses(code, variable)
	var changed []string
	for d := range code {
		// Another variable answers for its own value.
		if d != variable && isVariable(d) && nodesIn[*ast.FuncLit](d.node) == nil {
			continue
		}
		for node := range ast.Preorder(d.node) {
			changed = append(changed, lists.Map(p.changedBy(node), p.globalIn)...)
		}
	}
	isChanged := func(d *declaration) bool { return set[d] && d.declaresAny(changed) }
	return slices.ContainsFunc(p.declarations, isChanged)
}

// changedBy lists what a node may write to.
func (p *Program) changedBy(node ast.Node) []ast.Expr {
	switch node := node.(type) {
	case *ast.AssignStmt:
		return node.Lhs
	case *ast.IncDecStmt:
		return []ast.Expr{node.X}
	case *ast.UnaryExpr:
		if node.Op == token.AND {
			return []ast.Expr{node.X}
		}
	case *ast.CallExpr:
		return p.changedByCall(node)
	}
	return nil
}

func (p *Program) changedByCall(call *ast.CallExpr) (targets []ast.Expr) {
	callee := p.callee(call)
	method, isMethod := call.Fun.(*ast.SelectorExpr)
	if isMethod && p.info.Selections[method] != nil {
		// Of our methods, only those that add to a table or a curve change anything.
		if !isOurs(callee) || strings.HasPrefix(callee.Name(), "Add") {
			targets = append(targets, method.X)
		}
	}
	if isOurs(callee) || packageOf(callee) == "fmt" || callee == types.Universe.Lookup("len") {
		return targets
	}
	for _, argument := range call.Args {
		switch p.underlying(argument).(type) {
		case *types.Pointer, *types.Slice, *types.Map:
			targets = append(targets, argument)
		}
	}
	return targets
}
