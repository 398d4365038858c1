package home

import (
	"testing"
)

func TestOnlyALeadingTildeIsTheHomeFolder(t *testing.T) {
	t.Setenv("HOME", "/house")
	t.Setenv("USERPROFILE", "/house")
	for path, want := range map[string]string{
		"~": "/house", "~/a": "/house/a", "~a/b": "~a/b", "a/~/b": "a/~/b", "": "",
	} {
		if got := Expand(path); got != want {
			t.Errorf("%q becomes %q, want %q", path, got, want)
		}
	}
}
