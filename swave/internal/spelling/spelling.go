// Package spelling suggests the word that a user may have meant.
package spelling

import "strings"

// Nearest returns the first of the known words that lies fewest edits from word, ignoring case.
func Nearest(word string, known []string) string {
	const longestCompared = 64
	letters := []rune(strings.ToLower(word))
	letters = letters[:min(len(letters), longestCompared)]
	nearest, fewest := "", -1
	for _, candidate := range known {
		if edits := distance(letters, []rune(strings.ToLower(candidate))); fewest < 0 || edits < fewest {
			nearest, fewest = candidate, edits
		}
	}
	return nearest
}

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	edits := make([][]int, len(a)+1)
	for i := range edits {
		edits[i] = make([]int, len(b)+1)
		for j := range edits[i] {
			if i == 0 || j == 0 {
				edits[i][j] = i + j
				continue
			}
			best := min(edits[i-1][j], edits[i][j-1], edits[i-1][j-1]) + 1
			if a[i-1] == b[j-1] {
				best = edits[i-1][j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				best = min(best, edits[i-2][j-2]+1)
			}
			edits[i][j] = best
		}
	}
	return edits[len(a)][len(b)]
}
