package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
)

// Caption names the parameters of the panels: first those that all share, and then each panel's
// own. It is empty if there are none.
func (f Frame) Caption() string {
	shared, own := SplitShared(lists.Map(f.Panels, func(p Panel) []string { return p.Parameters }))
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
func SplitShared(all [][]string) (shared []string, own [][]string) {
	own = make([][]string, len(all))
	for i, list := range all {
		for _, item := range list {
			lacksItem := func(other []string) bool { return !slices.Contains(other, item) }
			if slices.ContainsFunc(all, lacksItem) {
				own[i] = append(own[i], item)
			} else if i == 0 {
				shared = append(shared, item)
			}
		}
	}
	return shared, own
}
