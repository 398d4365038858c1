package label

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestShortenCountsLettersAndKeepsTextsApart(t *testing.T) {
	for length, want := range map[int]string{1: "…", 3: "αβ…", 4: "αβγδ"} {
		if got := Shorten("αβγδ", length); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	long := strings.Repeat("σ", 40)
	a := Shorten(long+"a", 20)
	if b := Shorten(long+"b", 20); a == b || utf8.RuneCountInString(a) != 20 {
		t.Errorf("got %q and %q", a, b)
	}
}
