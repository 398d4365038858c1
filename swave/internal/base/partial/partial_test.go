package partial

import (
	"os"
	"testing"
)

func TestTheReasonComesBackFromATitle(t *testing.T) {
	for _, reason := range []string{"", "interrupted"} {
		if got := InTitle(Titled(reason, "[a] title")); got != reason {
			t.Errorf("%q comes back as %q", reason, got)
		}
	}
}

func TestWhatIsPartialReplacesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("old.csv", nil, 0o666); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ path, reason, want string }{
		{"old.csv", "interrupted", "old.partial.csv"},
		{"old.csv", "", "old.csv"},
		{"new.csv", "interrupted", "new.csv"},
	} {
		target, notice := Spare(c.path, c.reason)
		if target != c.want || (notice == "") != (target == c.path) {
			t.Errorf("%v: got %s and the notice %q", c, target, notice)
		}
	}
}
