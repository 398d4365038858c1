package swave_test

import (
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/internal/base/testenv"
)

func TestAVarianceThatTakesTooLongIsAnErrorWithARemedy(t *testing.T) {
	testenv.Slow(t)
	problem := swave.Problem{
		Mesh: swave.Box(40, 40, 40), T: 1e-3, U0: expr("x*y*z*(1-x)*(1-y)*(1-z)"),
		Sigma: expr("u"), Noise: swave.SmoothedNoise(2.5, 0),
	}
	_, err := swave.EnergyTrace(problem, swave.Taylor{}, swave.Settings{Step: 1e-3, Samples: 32})
	if err == nil {
		t.Fatal("no error")
	}
	for _, part := range []string{"variance of the noise at each node", "coarser mesh", "corrected"} {
		if !strings.Contains(err.Error(), part) || strings.Contains(err.Error(), "panic") {
			t.Errorf("the error %q does not plainly say %q", err, part)
		}
	}
}
