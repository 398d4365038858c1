// Package studyfile reads and writes the plain form of a study, as TOML and as JSON.
//
// A key is the json tag of a field: of the type file, or of the settings and the problem that it
// embeds. Both formats are parsed into a tree of maps and lists, respell turns other spellings into
// the plain ones, and decode fills the fields from the tree. The JSON of a study is part of each
// stored result, and identifies the study to the cache and to checkpoints.
package studyfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/base/home"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/base/mirror"
	"github.com/stochwave/stochwave/swave/internal/base/textfile"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/gmsh"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/scheme"
)

const (
	// format is the version of the keys. A file without one has version 1.
	format   = 1
	maxBytes = 256 << 20
)

// file is a study file. The tags are its keys, for good.
type file struct {
	Format int    `json:"format"`
	Kind   string `json:"study"`
	Title  string `json:"title,omitempty"`
	study.Settings
	problem.Problem
	Scheme    *schemeTable  `json:"scheme,omitempty"`
	Reference *schemeTable  `json:"reference_scheme,omitempty"`
	Compare   []schemeTable `json:"compare,omitempty"`
}

func fileOf(s study.Study) file {
	f := file{
		Format: format, Kind: s.Kind, Title: s.Title, Settings: s.Settings, Problem: s.Problem,
		Scheme: tableOf(s.Scheme), Reference: tableOf(s.Reference),
	}
	// Groups that nothing refers to change no result, so they stay out of the study's identity.
	f.Mesh.Groups = nil
	if s.UsesGroups() {
		f.Mesh.Groups = s.Groups()
	}
	for _, method := range s.Compare {
		f.Compare = append(f.Compare, *cmp.Or(tableOf(method), &schemeTable{}))
	}
	return f
}

func (f file) study() (study.Study, error) {
	var faults []error
	read := func(table *schemeTable) scheme.Scheme {
		method, err := table.scheme()
		faults = append(faults, err)
		return method
	}
	s := study.Study{
		Kind: strings.ToLower(strings.TrimSpace(f.Kind)), Title: f.Title,
		Settings: f.Settings, Problem: f.Problem,
		Scheme: read(f.Scheme), Reference: read(f.Reference),
	}
	for _, table := range f.Compare {
		s.Compare = append(s.Compare, read(&table))
	}
	return s, errors.Join(faults...)
}

// Read reads a study file, and the mesh file that it names.
func Read(path string) (study.Study, error) {
	data, err := textfile.Read(path, maxBytes)
	if err != nil {
		return study.Study{}, err
	}
	s, err := fromTOML(data)
	if err != nil {
		return study.Study{}, fmt.Errorf("%s: %w", path, err)
	}
	if name := home.Expand(s.Mesh.File); name != "" {
		if !filepath.IsAbs(name) {
			name = filepath.Join(filepath.Dir(home.Expand(path)), name)
		}
		s.Mesh = WithMeshFile(s.Mesh, name)
	}
	return s, s.Mesh.Fault
}

// WithMeshFile returns the mesh with the contents of a Gmsh file, or with its fault.
func WithMeshFile(m problem.Mesh, path string) problem.Mesh {
	read, err := gmsh.Read(path)
	m.File = ""
	m.Fault = err
	if err == nil {
		geometry := problem.GeometryOf(read.Mesh)
		m.Points = geometry.Points
		m.Elements = geometry.Cells
		m.Groups = problem.GroupsOf(read.Mesh, read.Groups)
		m.Numbered = problem.GroupsOf(read.Mesh, read.Numbered)
		m.Joins = problem.JoinsOf(read.Mesh)
		m.Origin = nil
		if origin := read.Origin; origin != (problem.Origin{}) {
			m.Origin = &origin
		}
	}
	return m
}

// Write writes a study file, with the mesh inside.
func Write(s study.Study, path string) error {
	if err := CheckStorable(s); err != nil {
		return err
	}
	tagged := reflect.New(forTOML(reflect.TypeFor[file]())).Interface()
	mirror.Fill(tagged, fileOf(s))
	text, err := toml.Marshal(tagged)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, withPlainEscapes(text))
}

// forTOML returns a type like t with toml tags for its json tags, which the TOML library ignores.
func forTOML(t reflect.Type) reflect.Type {
	switch kind := t.Kind(); {
	case kind == reflect.Pointer:
		return reflect.PointerTo(forTOML(t.Elem()))
	case kind == reflect.Slice:
		return reflect.SliceOf(forTOML(t.Elem()))
	case kind == reflect.Map:
		return reflect.MapOf(t.Key(), forTOML(t.Elem()))
	case kind != reflect.Struct || len(fieldsOf(t)) == 0:
		return t
	}
	return reflect.StructOf(lists.Map(fieldsOf(t), func(f reflect.StructField) reflect.StructField {
		tag := strings.NewReplacer("json:", "toml:", "omitzero", "omitempty").Replace(string(f.Tag))
		return reflect.StructField{Name: f.Name, Type: forTOML(f.Type), Tag: reflect.StructTag(tag)}
	}))
}

// JSON returns the study with the keys of a study file.
func JSON(s study.Study) ([]byte, error) { return json.Marshal(fileOf(s)) }

// HasGoCode reports whether a study's JSON leaves something out.
func HasGoCode(studyJSON []byte) bool {
	mark, _ := json.Marshal(problem.GoCode)
	return bytes.Contains(studyJSON, bytes.TrimSuffix(mark, []byte(`"`)))
}

// CheckStorable refuses a study that is faulty, or that a file cannot hold whole.
func CheckStorable(s study.Study) error {
	if err := s.Check(); err != nil {
		return err
	}
	data, err := JSON(s)
	if err != nil {
		return fmt.Errorf("the study cannot be stored: %w; give finite numbers", err)
	}
	if HasGoCode(data) {
		return errors.New("the study has a Go function or a scheme of your own, " +
			"which a file cannot hold; use formulas and a built-in scheme")
	}
	return nil
}
