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
	"github.com/stochwave/stochwave/swave/internal/engine/study"
)

func fromTOML(data []byte) (study.Study, error) {
	text := textfile.UnixLines(textfile.Decode(data))
	for number, line := range bytes.Split(text, []byte("\n")) {
		if !utf8.Valid(line) {
			err := fmt.Errorf("line %d is not UTF-8 text; save the file as UTF-8", number+1)
			return study.Study{}, err
		}
	}
	var tree map[string]any
	err := toml.Unmarshal(asMeant(text), &tree)
	if err != nil {
		// Text from a web page has no-break spaces, which TOML allows only in strings.
		text = bytes.ReplaceAll(text, []byte("\u00a0"), []byte(" "))
		clear(tree)
		err = toml.Unmarshal(asMeant(text), &tree)
	}
	if err != nil {
		return study.Study{}, explainSyntax(text, err)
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
	return fmt.Errorf("line %d, %.80q: %s; write key = value, with a decimal point in numbers "+
		"and formulas in straight quotes, as in step = \"2^-7\"", number, line, reason)
}

// FromJSON reads what JSON wrote.
func FromJSON(data []byte) (study.Study, error) {
	var tree map[string]any
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber() // a seed may have more digits than a double
	if err := decoder.Decode(&tree); err != nil {
		return study.Study{}, err
	}
	return fromTree(tree)
}

func fromTree(tree map[string]any) (study.Study, error) {
	var f file
	// A later format may have keys that are unknown here, which would be the wrong complaint.
	err := decode(reflect.ValueOf(&f.Format).Elem(), tree["format"], "format")
	if err == nil && f.Format > format {
		return study.Study{}, fmt.Errorf(
			"the study has format %d and this release reads up to %d; update Stochwave",
			f.Format, format)
	}
	respell(tree)
	if err := decode(reflect.ValueOf(&f).Elem(), tree, ""); err != nil {
		return study.Study{}, err
	}
	f.respell()
	if _, given := lookUp(tree, "samples"); given != nil && f.Samples == 0 {
		return study.Study{}, errors.New("samples is 0; give at least 1")
	}
	return f.study()
}
