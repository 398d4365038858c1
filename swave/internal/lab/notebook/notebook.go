// Package notebook reads and writes Jupyter notebooks, and compares their outputs up to rounding.
// So a test can tell whether a saved notebook still shows what its code computes.
package notebook

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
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

// content returns the first form of an output that it has.
func content(output object, forms ...string) string {
	data, _ := output["data"].(object)
	for _, form := range forms {
		if data[form] != nil {
			return text(data[form])
		}
	}
	return text(output["text"]) + text(output["evalue"])
}

// DropEmptyOutputs removes what finished progress bars leave behind.
func (n *Notebook) DropEmptyOutputs() {
	for _, cell := range objects(n.tree["cells"]) {
		if outputs, ok := cell["outputs"].([]any); ok {
			cell["outputs"] = slices.DeleteFunc(outputs, isEmpty)
		}
	}
}

func isEmpty(value any) bool {
	output, _ := value.(object)
	data, _ := output["data"].(object)
	return data["text/html"] != nil && text(data["text/html"]) == ""
}

// Cell is a cell with what it showed, as text.
type Cell struct {
	// Code is empty for a cell of another kind.
	Code string
	Tags []any
	// Outputs holds all of them, and Warnings those on standard error.
	Outputs, Warnings []string
	// IsFolded says that it opens with its code and outputs hidden.
	IsFolded, Failed bool
	// shown is the outputs in their richest form, without pictures.
	shown string
}

func (n *Notebook) Cells() []Cell { return lists.Map(objects(n.tree["cells"]), cellOf) }

func cellOf(tree object) (cell Cell) {
	if tree["cell_type"] == "code" {
		cell.Code = text(tree["source"])
	}
	metadata, _ := tree["metadata"].(object)
	cell.Tags, _ = metadata["tags"].([]any)
	view, _ := metadata["jupyter"].(object)
	cell.IsFolded = view["source_hidden"] == true && view["outputs_hidden"] == true
	for _, output := range objects(tree["outputs"]) {
		cell.Outputs = append(cell.Outputs, content(output, "text/plain"))
		cell.shown += picture.ReplaceAllString(content(output, "text/html", "text/plain"), "")
		if output["name"] == "stderr" {
			cell.Warnings = append(cell.Warnings, content(output))
		}
		cell.Failed = cell.Failed || output["output_type"] == "error"
	}
	return cell
}

// Failure returns the last messages of the first cell that ended in an error.
func (n *Notebook) Failure() error {
	for i, cell := range n.Cells() {
		if cell.Failed {
			ending := cell.Outputs[max(0, len(cell.Outputs)-3):]
			return fmt.Errorf("cell %d failed:\n%.3000s", i+1, strings.Join(ending, "\n"))
		}
	}
	return nil
}
