package notebook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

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
