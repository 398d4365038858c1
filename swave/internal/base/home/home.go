// Package home reads ~ in a user's path as a shell does.
package home

import (
	"os"
	"strings"
)

// Expand puts the home folder in the place of a ~ that is the path's first element.
func Expand(path string) string {
	rest, found := strings.CutPrefix(path, "~")
	folder, err := os.UserHomeDir()
	if !found || err != nil || rest != "" && !os.IsPathSeparator(rest[0]) {
		return path
	}
	return folder + rest
}
