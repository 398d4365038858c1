// Package release names the released versions, and relates their stored samples to the results
// that have been corrected since. Samples of a corrected problem must not be mixed with new ones.
package release

import (
	"slices"
	"strings"
)

// The released versions.
const (
	First  = "0.1.0"
	Second = "0.2.0"
)

var inOrder = []string{First, Second}

// Revision says that all releases up to Through gave a problem other values, beyond rounding.
// The Reason completes the sentence "Release 0.1.0 …", as in "read the bars as or".
type Revision struct{ Through, Reason string }

// Faults says what the oldest of some builds did wrong, as in "release 0.1.0, which …".
// It returns "" if no revision concerns any of them. A build's name starts with its version.
func Faults(builds []string, revisions []Revision) string {
	for i, version := range inOrder {
		isOfVersion := func(build string) bool { return strings.HasPrefix(build, version+" ") }
		if !slices.ContainsFunc(builds, isOfVersion) {
			continue
		}
		var reasons []string
		for _, revision := range revisions {
			if slices.Contains(inOrder[i:], revision.Through) {
				reasons = append(reasons, revision.Reason)
			}
		}
		if reasons == nil {
			return ""
		}
		slices.Sort(reasons)
		return "release " + version + ", which " + strings.Join(slices.Compact(reasons), ", and ")
	}
	return ""
}
