package notebook

import (
	"fmt"
	"slices"
	"strings"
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

// Printed is what a cell showed, as text.
type Printed struct {
	// Outputs holds all of them, and Warnings those on standard error.
	Outputs, Warnings []string
	Failed            bool
}

// Printed returns an entry for each cell.
func (n *Notebook) Printed() (all []Printed) {
	for _, cell := range objects(n.tree["cells"]) {
		var printed Printed
		for _, output := range objects(cell["outputs"]) {
			printed.Outputs = append(printed.Outputs, content(output, "text/plain"))
			if output["name"] == "stderr" {
				printed.Warnings = append(printed.Warnings, content(output))
			}
			printed.Failed = printed.Failed || output["output_type"] == "error"
		}
		all = append(all, printed)
	}
	return all
}

// Failure returns the last messages of the first cell that ended in an error.
func (n *Notebook) Failure() error {
	for i, printed := range n.Printed() {
		if printed.Failed {
			ending := printed.Outputs[max(0, len(printed.Outputs)-3):]
			return fmt.Errorf("cell %d failed:\n%.3000s", i+1, strings.Join(ending, "\n"))
		}
	}
	return nil
}
