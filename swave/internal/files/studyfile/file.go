// Package studyfile reads and writes the plain form of a study, as TOML and as JSON.
package studyfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"github.com/stochwave/stochwave/swave/internal/base/textfile"
)

const (
	// Format is the version of the keys below. A file without one has version 1.
	Format = 1
	// MaxBytes limits a study file.
	MaxBytes = 256 << 20
)

// File is a study file. The tags are its keys, for good.
type File struct {
	Format        int         `json:"format" toml:"format"`
	Study         string      `json:"study" toml:"study"`
	Title         string      `json:"title,omitempty" toml:"title,omitempty"`
	Samples       *int        `json:"samples,omitempty" toml:"samples,omitempty"`
	Seed          int         `json:"seed" toml:"seed"`
	Sample        int         `json:"sample,omitempty" toml:"sample,omitempty"`
	Step          float64     `json:"step,omitempty" toml:"step,omitempty"`
	Every         int         `json:"every,omitempty" toml:"every,omitempty"`
	Steps         []float64   `json:"steps,omitempty" toml:"steps,omitempty"`
	ReferenceStep float64     `json:"reference_step,omitempty" toml:"reference_step,omitempty"`
	Functional    Formula     `json:"functional,omitempty" toml:"functional,omitempty"`
	Refinements   int         `json:"refinements,omitempty" toml:"refinements,omitempty"`
	Fields        bool        `json:"fields,omitempty" toml:"fields,omitempty"`
	Probes        [][]float64 `json:"probes,omitempty" toml:"probes,omitempty"`

	Problem         Problem                 `json:"problem" toml:"problem"`
	Parameters      map[string]float64      `json:"parameters,omitempty" toml:"parameters,omitempty"`
	Random          map[string]Distribution `json:"random,omitempty" toml:"random,omitempty"`
	Mesh            Mesh                    `json:"mesh" toml:"mesh"`
	Noise           Noise                   `json:"noise" toml:"noise"`
	Scheme          *Scheme                 `json:"scheme,omitempty" toml:"scheme,omitempty"`
	ReferenceScheme *Scheme                 `json:"reference_scheme,omitempty" toml:"reference_scheme,omitempty"`
	Compare         []Scheme                `json:"compare,omitempty" toml:"compare,omitempty"`
}

// Formula is text; a number may stand for it.
type Formula string

// Problem is the table [problem].
type Problem struct {
	T                  float64     `json:"T" toml:"T"`
	U0                 Formula     `json:"u0,omitempty" toml:"u0,omitempty"`
	V0                 Formula     `json:"v0,omitempty" toml:"v0,omitempty"`
	F                  Formula     `json:"F,omitempty" toml:"F,omitempty"`
	Sigma              Formula     `json:"sigma,omitempty" toml:"sigma,omitempty"`
	A                  [][]Formula `json:"a,omitempty" toml:"a,omitempty"`
	DifferenceQuotient bool        `json:"difference_quotient,omitempty" toml:"difference_quotient,omitempty"`
}

// Mesh is the table [mesh].
type Mesh struct {
	Cells    []int       `json:"cells,omitempty" toml:"cells,omitempty"`
	Shape    string      `json:"shape,omitempty" toml:"shape,omitempty"`
	File     string      `json:"file,omitempty" toml:"file,omitempty"`
	Grading  *float64    `json:"grading,omitempty" toml:"grading,omitempty"`
	Scale    []float64   `json:"scale,omitempty" toml:"scale,omitempty"`
	Without  []Formula   `json:"without,omitempty" toml:"without,omitempty"`
	Refine   int         `json:"refine,omitempty" toml:"refine,omitempty"`
	Points   [][]float64 `json:"points,omitempty" toml:"points,omitempty"`
	Elements [][]int     `json:"elements,omitempty" toml:"elements,omitempty"`
}

// Distribution is an entry of the table [random].
type Distribution struct {
	Uniform []float64 `json:"uniform,omitempty" toml:"uniform,omitempty"`
	Normal  []float64 `json:"normal,omitempty" toml:"normal,omitempty"`
}

// Noise is the table [noise].
type Noise struct {
	Modes              []Formula   `json:"modes,omitempty" toml:"modes,omitempty"`
	SineModes          int         `json:"sine_modes,omitempty" toml:"sine_modes,omitempty"`
	Covariance         Formula     `json:"covariance,omitempty" toml:"covariance,omitempty"`
	Share              float64     `json:"share,omitempty" toml:"share,omitempty"`
	Increments         [][]float64 `json:"increments,omitempty" toml:"increments,omitempty"`
	WeightedIncrements [][]float64 `json:"weighted_increments,omitempty" toml:"weighted_increments,omitempty"`
}

// Scheme is the table [scheme], or one like it.
type Scheme struct {
	Name    string  `json:"name" toml:"name"`
	Alpha   float64 `json:"alpha,omitempty" toml:"alpha,omitempty"`
	Beta    float64 `json:"beta,omitempty" toml:"beta,omitempty"`
	Start   string  `json:"start,omitempty" toml:"start,omitempty"`
	SubMesh bool    `json:"sub_mesh,omitempty" toml:"sub_mesh,omitempty"`
}

// FromTOML reads a study file's bytes.
func FromTOML(data []byte) (File, error) {
	text := textfile.UnixLines(textfile.Decode(data))
	for number, line := range bytes.Split(text, []byte("\n")) {
		if !utf8.Valid(line) {
			return File{}, fmt.Errorf("line %d is not UTF-8 text; save the file as UTF-8", number+1)
		}
	}
	var tree map[string]any
	err := toml.Unmarshal(asMeant(text), &tree)
	if err != nil {
		// Text from a web page has no-break spaces, which TOML allows only in strings.
		text, tree = bytes.ReplaceAll(text, []byte("\u00a0"), []byte(" ")), nil
		err = toml.Unmarshal(asMeant(text), &tree)
	}
	if err != nil {
		return File{}, explainSyntax(text, err)
	}
	return fromTree(tree)
}

func explainSyntax(text []byte, err error) error {
	reason := strings.TrimPrefix(err.Error(), "toml: ")
	syntax, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return fmt.Errorf("%s; mend the file's TOML", reason)
	}
	number, _ := syntax.Position()
	lines := strings.Split(string(text), "\n")
	line := lines[max(0, min(number, len(lines))-1)]
	return fmt.Errorf("line %d, %.80q: %s; write key = value, with a decimal point in numbers and formulas in straight quotes, as in step = \"2^-7\"",
		number, line, reason)
}

// FromJSON reads the study inside a stored result.
func FromJSON(data []byte) (File, error) {
	var tree map[string]any
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber() // a seed may have more digits than a double
	if err := decoder.Decode(&tree); err != nil {
		return File{}, err
	}
	return fromTree(tree)
}

func fromTree(tree map[string]any) (File, error) {
	var file File
	if err := decode(reflect.ValueOf(&file.Format).Elem(), tree["format"], "format"); err == nil && file.Format > Format {
		return file, fmt.Errorf("the study has format %d and this release reads up to %d; update Stochwave", file.Format, Format)
	}
	err := decode(reflect.ValueOf(&file).Elem(), tree, "")
	return file, err
}

// TOML writes the file.
func (f File) TOML() ([]byte, error) {
	text, err := toml.Marshal(f)
	return withPlainEscapes(text), err
}
