package swave

import (
	"io/fs"
	"os/exec"
	"path"
	"strings"
	"testing"
)

func TestTheCacheKnowsAllSourceAndNoTests(t *testing.T) {
	const module = "github.com/stochwave/stochwave/swave"
	const format = `{{$dir := .ImportPath}}{{range .GoFiles}}{{$dir}}/{{.}} {{end}}` +
		`{{range .SFiles}}{{$dir}}/{{.}} {{end}}`
	listed, err := exec.Command("go", "list", "-deps", "-f", format, ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	checked := 0
	for file := range strings.FieldsSeq(string(listed)) {
		if name, isOurs := strings.CutPrefix(file, module+"/"); isOurs {
			checked++
			if _, err := source.ReadFile(name); err != nil {
				t.Errorf("an edit of %s would leave the cache stale; extend go:embed", name)
			}
		}
	}
	if checked == 0 {
		t.Error("go list named no source")
	}
	_ = fs.WalkDir(source, ".", func(name string, _ fs.DirEntry, _ error) error {
		if strings.HasSuffix(path.Base(name), "_test.go") {
			t.Errorf("the test %s is embedded", name)
		}
		return nil
	})
}
