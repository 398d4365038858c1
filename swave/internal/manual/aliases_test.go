package manual_test

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// documentedTypes returns the exported types of the package in a folder, as go doc sees them.
func documentedTypes(t *testing.T, folder string) map[string]*doc.Type {
	t.Helper()
	positions := token.NewFileSet()
	names, _ := filepath.Glob(filepath.Join(folder, "*.go"))
	var files []*ast.File
	for _, name := range names {
		file, err := parser.ParseFile(positions, name, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	pkg, err := doc.NewFromFiles(positions, files, folder)
	if err != nil || len(pkg.Types) == 0 {
		t.Fatalf("%s has no types: %v", folder, err)
	}
	types := map[string]*doc.Type{}
	for _, declared := range pkg.Types {
		types[declared.Name] = declared
	}
	return types
}

// directionsTo returns the sentences that lead from an alias to a type of package scheme.
// They leave out Info and Advance, which all schemes have.
func directionsTo(declared *doc.Type) (sentences []string) {
	var fields, methods []string
	if members, ok := declared.Decl.Specs[0].(*ast.TypeSpec).Type.(*ast.StructType); ok {
		for _, field := range members.Fields.List {
			for _, name := range field.Names {
				fields = append(fields, name.Name)
			}
		}
	}
	for _, method := range declared.Methods {
		if method.Name != "Info" && method.Name != "Advance" {
			methods = append(methods, method.Name)
		}
	}
	if fields != nil {
		sentences = append(sentences, "Fields: "+strings.Join(fields, ", ")+".")
	}
	if methods != nil {
		sentences = append(sentences, "Methods: "+strings.Join(methods, ", ")+".")
	}
	return append(sentences, "See go doc swave/scheme."+declared.Name+".")
}

func TestEachAliasNamesTheMembersOfItsType(t *testing.T) {
	directions := regexp.MustCompile(`(Fields: |Methods: |See go doc swave/scheme\.)[\w, ]*\.`)
	aliases := documentedTypes(t, "../..")
	for name, declared := range documentedTypes(t, "../../scheme") {
		if aliases[name] == nil {
			t.Errorf("swave/scheme.go has no alias for %s", name)
			continue
		}
		comment := strings.Join(strings.Fields(aliases[name].Doc), " ")
		if want := directionsTo(declared); !slices.Equal(directions.FindAllString(comment, -1), want) {
			t.Errorf("in swave/scheme.go, the comment on %s should say:\n%s",
				name, strings.Join(want, "\n"))
		}
	}
}
