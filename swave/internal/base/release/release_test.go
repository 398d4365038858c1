package release

import "testing"

func TestARevisionConcernsItsReleaseAndTheOlderOnes(t *testing.T) {
	both := []Revision{{Second, "erred late"}, {First, "erred early"}, {Second, "erred late"}}
	for _, c := range []struct {
		builds    []string
		revisions []Revision
		want      string
	}{
		{[]string{"0.2.0 avx2 ab", "0.1.0 avx2 cd"}, both, "release 0.1.0, which erred early, and erred late"},
		{[]string{"0.2.0 avx2 ab"}, both, "release 0.2.0, which erred late"},
		{[]string{"0.2.0 avx2 ab"}, both[1:2], ""},
		{[]string{"0.3.0 avx2 ab"}, both, ""},
	} {
		if got := Faults(c.builds, c.revisions); got != c.want {
			t.Errorf("%v: got %q, want %q", c.builds, got, c.want)
		}
	}
}
