package figure

import (
	"fmt"
	"slices"
	"strings"
)

// Caption names the parameters of the panels: first those that all share, and then each panel's
// own. It is empty if there are none.
func (f Frame) Caption() string {
	lists := make([][]string, len(f.Panels))
	for i, panel := range f.Panels {
		lists[i] = panel.Parameters
	}
	shared, own := SplitShared(lists)
	var parts []string
	if len(shared) > 0 {
		parts = append(parts, strings.Join(shared, ", "))
	}
	for i, list := range own {
		if len(list) > 0 {
			parts = append(parts, fmt.Sprintf("%s in panel %d", strings.Join(list, ", "), i+1))
		}
	}
	return strings.Join(parts, "; ")
}

// SplitShared returns the items that are in all lists, and the rest of each list.
func SplitShared(lists [][]string) (shared []string, own [][]string) {
	own = make([][]string, len(lists))
	for i, list := range lists {
		for _, item := range list {
			lacksItem := func(other []string) bool { return !slices.Contains(other, item) }
			if slices.ContainsFunc(lists, lacksItem) {
				own[i] = append(own[i], item)
			} else if i == 0 {
				shared = append(shared, item)
			}
		}
	}
	return shared, own
}
