package show_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stochwave/stochwave/swave"
	"github.com/stochwave/stochwave/swave/show"
)

func ExampleClaim() {
	mean := swave.Mean([]float64{1, 2, 3})
	show.Claim(mean.Low < 2.5 && 2.5 < mean.High, "The interval %v holds 2.5.", mean)
	show.Claim(mean.Low > 0, "The mean is positive.")
	// Output:
	// ✓ The interval 2.0 ± 2.5 holds 2.5.
	// ✗ This does not hold here: The mean is positive.
}

func ExampleNotes_ofSeveralResults() {
	problem := swave.Problem{Mesh: swave.Interval(8), T: 1, Noise: swave.SineModes(1)}
	var results []swave.Result
	for _, sigma := range []string{"u", "u^2"} {
		problem.Sigma = swave.Expr(sigma)
		path := show.Must(swave.RunScheme(problem, swave.Euler{}, swave.Settings{Step: 0.5}))
		results = append(results, path)
	}
	show.Notes(results...)
	// Output:
	// Note: σ = u^2: σ is not globally Lipschitz, so the paper's theory does not apply, and orders may be lower than declared.
}

func TestGuidesShowClaimsAndNotFits(t *testing.T) {
	problem := swave.Problem{
		Mesh: swave.Interval(4), T: 1, Noise: swave.SineModes(1),
		U0: swave.Expr("sin(pi*x)"), Sigma: swave.Expr("u/100"),
	}
	settings := swave.Settings{Steps: swave.Dyadic(4, 6)}
	study := show.Must(swave.ExactConvergence(problem, swave.Paper{Alpha: 1}, settings))
	if study.U.Order.Value < 1.75 {
		t.Fatalf("the fit is %v, and should be far from the declared 1", study.U.Order)
	}
	svg := func(f show.Figure) string {
		path := filepath.Join(t.TempDir(), "errors.svg")
		show.Check(f.Save(path))
		return string(show.Must(os.ReadFile(path)))
	}
	if text := svg(show.Errors(study)); !strings.Contains(text, "declared: 1<") {
		t.Error("the declared order is not drawn")
	}
	text := svg(show.Errors(study).Claiming("paper", 1.5, 1.5, 0))
	if strings.Count(text, "paper: 1.5<") != 2 || strings.Contains(text, "declared") {
		t.Error("the paper's orders are not drawn in place of the declared one")
	}
	if show.Errors(study).Claiming("paper", 1.5).Save(filepath.Join(t.TempDir(), "a.svg")) == nil {
		t.Error("one order passed for three panels")
	}
}
