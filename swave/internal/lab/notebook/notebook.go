// Package notebook reads and writes Jupyter notebooks, and compares their outputs up to rounding.
// So a test can tell whether a saved notebook still shows what its code computes.
package notebook

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/atomicfile"
	"github.com/stochwave/stochwave/swave/internal/base/lists"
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
	return Parse(path, data)
}

// Parse takes the path for its error.
func Parse(path string, data []byte) (*Notebook, error) {
	var n Notebook
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if err := decoder.Decode(&n.tree); err != nil || n.tree["cells"] == nil {
		return nil, fmt.Errorf("%s: this is no notebook; "+
			"name a file that Jupyter saved as .ipynb", path)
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
	if lines, isList := value.([]any); isList {
		return strings.Join(lists.Map(lines, text), "")
	}
	whole, _ := value.(string)
	return whole
}
