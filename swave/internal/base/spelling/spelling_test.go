package spelling

import "testing"

func TestNearestPrefersTheLikeliestSlip(t *testing.T) {
	known := []string{"sign", "sinh", "sin", "floor"}
	for word, want := range map[string]string{
		"sinn": "sin", "ssin": "sin", "SNI": "sin", "sinhh": "sinh",
		"flor": "floor", "sign": "sign",
	} {
		if got := Nearest(word, known); got != want || !Resembles(word, got) {
			t.Errorf("%s suggests %s, want %s", word, got, want)
		}
	}
	if Resembles("bessel", "ceil") {
		t.Error("bessel is taken for a slip")
	}
}
