// Package label shortens text for headings and legends.
package label

import (
	"crypto/sha256"
	"fmt"
)

// leastMarked is the shortest label that has room for a checksum.
const leastMarked = 16

// Shorten cuts text down to that many letters, at least one. A checksum of the whole follows the
// cut, so that texts which differ only behind it stay different.
func Shorten(text string, length int) string {
	letters := []rune(text)
	if len(letters) <= length {
		return text
	}
	mark := []rune("…")
	if length >= leastMarked {
		mark = []rune(fmt.Sprintf("… #%.3x", sha256.Sum256([]byte(text))))
	}
	return string(letters[:length-len(mark)]) + string(mark)
}
