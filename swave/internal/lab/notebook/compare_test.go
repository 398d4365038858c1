package notebook

import "testing"

func TestOnlyRoundingIsForgiven(t *testing.T) {
	for pair, same := range map[[2]string]bool{
		{"order 1.803 ± 0.012", "order 1.804 ± 0.012"}: true,
		{"[0.125,3]", "[0.12501,3]"}:                   true,
		{"gap 3.1e-15.", "gap 8e-16."}:                 true,

		{"order 1.803", "order 1.806"}: false,
		{"0.5", "0.6"}:                 false,
		{"400 samples", "401 samples"}: false,
		{"1 2", "1 2 3"}:               false,
		{"1 up", "1 down"}:             false,
		{"", "x"}:                      false,
	} {
		if err := compareText(pair[0], pair[1]); (err == nil) != same {
			t.Errorf("%q: got %v", pair, err)
		}
	}
}
