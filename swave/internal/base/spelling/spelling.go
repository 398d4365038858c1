// Package spelling suggests the word that a user may have meant.
package spelling

import (
	"slices"
	"strings"
)

// Nearest returns the first of the known words that lies fewest edits from word, ignoring case.
// Among equals it prefers one that differs only in a doubled letter, the likeliest slip.
func Nearest(word string, known []string) string {
	typed := letters(word)
	undoubled := slices.Compact(slices.Clone(typed))
	nearest := ""
	least := -1
	for _, candidate := range known {
		cost := 2 * distance(typed, letters(candidate))
		if cost > 0 && slices.Equal(undoubled, slices.Compact(letters(candidate))) {
			cost--
		}
		if least < 0 || cost < least {
			nearest = candidate
			least = cost
		}
	}
	return nearest
}

// Resembles reports whether word may be a slip for other: at most half of it is wrong.
func Resembles(word, other string) bool {
	typed := letters(word)
	return 2*distance(typed, letters(other)) <= len(typed)
}

func letters(word string) []rune {
	const longestCompared = 64
	all := []rune(strings.ToLower(word))
	return all[:min(len(all), longestCompared)]
}

// distance counts insertions, deletions, replacements and swaps of neighbours: the restricted
// Damerau–Levenshtein distance. edits[i][j] is that between a[:i] and b[:j].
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
