package swave

import (
	"io/fs"
	"os/exec"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stochwave/stochwave"
	"github.com/stochwave/stochwave/swave/internal/store"
)

func TestEveryFileThatIsCompiledIdentifiesTheBuild(t *testing.T) {
	const module = "github.com/stochwave/stochwave/swave"
	format := `{{$dir := .ImportPath}}`
	for _, kind := range []string{"Go", "S", "H", "Syso"} {
		format += `{{range .` + kind + `Files}}{{$dir}}/{{.}} {{end}}`
	}
	// What this package embeds is the source itself.
	format += `{{if .DepOnly}}{{range .EmbedFiles}}{{$dir}}/{{.}} {{end}}{{end}}`
	listed, err := exec.Command("go", "list", "-deps", "-f", format, ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	empty := store.NewBuild(Version, fstest.MapFS{}).String()
	checked := 0
	for file := range strings.FieldsSeq(string(listed)) {
		name, isOurs := strings.CutPrefix(file, module+"/")
		if !isOurs {
			continue
		}
		checked++
		if _, err := fs.Stat(source, name); err != nil {
			t.Errorf("an edit of %s would leave the cache stale; add its folder to go:embed", name)
		}
		if store.NewBuild(Version, fstest.MapFS{name: {}}).String() == empty {
			t.Errorf("an edit of %s would leave the cache stale; let store.NewBuild count it", name)
		}
	}
	if checked == 0 {
		t.Error("go list named no source")
	}
}

// Outside a checkout, the cells are built of the source that the command carries.
func TestTheCarriedSourceGivesTheSameBuild(t *testing.T) {
	carried := fstest.MapFS{}
	_ = fs.WalkDir(source, ".", func(name string, _ fs.DirEntry, _ error) error {
		if data, err := fs.ReadFile(stochwave.Source(), "swave/"+name); err == nil {
			carried[name] = &fstest.MapFile{Data: data}
		}
		return nil
	})
	if got := store.NewBuild(Version, carried).String(); got != thisBuild.String() {
		t.Errorf("the cells would be the build %s, and the command is %s", got, thisBuild)
	}
}
