package notebook

import "slices"

// Cell is the input of a code cell.
type Cell struct {
	Source string
	// IsFoldedAnswer says that it answers an exercise, and opens with its code and outputs hidden.
	IsFoldedAnswer bool
}

func (n *Notebook) Code() (cells []Cell) {
	for _, cell := range objects(n.tree["cells"]) {
		metadata, _ := cell["metadata"].(object)
		tags, _ := metadata["tags"].([]any)
		view, _ := metadata["jupyter"].(object)
		isFolded := view["source_hidden"] == true && view["outputs_hidden"] == true
		if cell["cell_type"] == "code" {
			isAnswer := slices.Contains(tags, any("answer"))
			cells = append(cells, Cell{text(cell["source"]), isAnswer && isFolded})
		}
	}
	return cells
}
