package notebook

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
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

// Failure returns the messages of the first cell that ended in an error.
func (n *Notebook) Failure() error {
	for i, cell := range objects(n.tree["cells"]) {
		var messages []string
		for _, output := range objects(cell["outputs"]) {
			fromHTML := withoutTags(content(output, "text/html"))
			messages = append(messages, cmp.Or(content(output, "text/plain"), fromHTML))
			if output["output_type"] == "error" {
				ending := strings.Join(messages[max(0, len(messages)-3):], "\n")
				return fmt.Errorf("cell %d failed:\n%.3000s", i+1, ending)
			}
		}
	}
	return nil
}

var markup = regexp.MustCompile(`(?s)<style.*?</style>|<[^>]*>`)

// withoutTags recovers the compiler's messages, which GoNB sends as HTML only.
func withoutTags(page string) string {
	return strings.TrimSpace(html.UnescapeString(markup.ReplaceAllString(page, "")))
}
