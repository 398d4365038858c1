// Package notebook reads and writes Jupyter notebooks, and compares their outputs up to rounding.
// So a test can tell whether a saved notebook still shows what its code computes.
package notebook

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/base/textfile"
)

type object = map[string]any

// Notebook keeps every key of its file, known or not.
type Notebook struct{ tree object }

func Read(path string) (*Notebook, error) {
	data, err := textfile.Read(path, 1<<30)
	if err != nil {
		return nil, err
	}
	n, err := Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return n, nil
}

func Parse(data []byte) (*Notebook, error) {
	var n Notebook
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if err := decoder.Decode(&n.tree); err != nil || n.tree["cells"] == nil {
		return nil, errors.New("this is no notebook; name a file that Jupyter saved as .ipynb")
	}
	return &n, nil
}

// Write saves the notebook in Jupyter's own layout.
func (n *Notebook) Write(path string) error {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(n.tree); err != nil {
		return err
	}
	return atomicfile.Write(path, data.Bytes())
}

func objects(value any) (all []object) {
	list, _ := value.([]any)
	for _, item := range list {
		if o, ok := item.(object); ok {
			all = append(all, o)
		}
	}
	return all
}

// text joins a string that Jupyter may have split into lines.
func text(value any) string {
	lines, isList := value.([]any)
	if !isList {
		lines = []any{value}
	}
	var joined strings.Builder
	for _, line := range lines {
		part, _ := line.(string)
		joined.WriteString(part)
	}
	return joined.String()
}
