package static

import (
	"strings"
	"testing"
)

func TestLabelsThatDifferBehindTheCutStayDifferent(t *testing.T) {
	const width = 200 * pixel
	for _, terms := range []int{10, 100} {
		long := strings.Repeat("σ(u) + ", terms)
		one := fitted(keyStyle(), long+"1", width)
		other := fitted(keyStyle(), long+"2", width)
		if one == other || keyStyle().Width(one) > width || !strings.HasPrefix(one, "σ(u) + ") {
			t.Errorf("the labels are %q and %q", one, other)
		}
	}
	if got := fitted(keyStyle(), "σ = u", width); got != "σ = u" {
		t.Errorf("a short label becomes %q", got)
	}
}
