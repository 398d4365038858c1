package analysis

import (
	"fmt"
	"slices"
	"strings"
)

// Shortfall says why a report is not whole, and is empty if it is.
func (r *Report) Shortfall() string {
	var reasons []string
	if len(r.Failures) > 0 {
		first := r.Failures[0]
		reasons = append(reasons, fmt.Sprintf("%d of %d samples failed, from t = %.3g",
			first.Count, r.Samples, first.Earliest))
	}
	if r.Partial {
		reasons = append(reasons,
			"only "+Finished(r.Samples, r.Study.Samples)+" were finished")
	}
	if slices.ContainsFunc(r.Notes, func(n Note) bool { return n.Kind == NotMet }) {
		reasons = append(reasons, "the tolerance is not met")
	}
	return strings.Join(reasons, "; ")
}
