package scheme_test

import (
	"fmt"
	"testing"

	"github.com/stochwave/stochwave/swave"
	. "github.com/stochwave/stochwave/swave/internal/swavetest"
)

// A wave of frequency ω has the period 2π/ω, whatever the step and the unit of time.
func TestTrigonometricSwingsOnLargeMeshesInAnyUnits(t *testing.T) {
	for _, speed := range []float64{1e-20, 1, 1e20} {
		for name, mesh := range map[string]swave.Mesh{
			"interval": swave.Interval(4096),
			"square":   swave.Rectangle(40, 40),
		} {
			problem := swave.Problem{Mesh: mesh, T: 1 / speed, A: Expr(fmt.Sprint(speed * speed))}
			problem.U0 = Expr("sin(pi*x)")
			if name == "square" {
				problem.U0 = Expr("sin(pi*x)*sin(pi*y)")
				problem.A = Expr(fmt.Sprint(speed * speed / 2))
			}
			settings := swave.Settings{Step: problem.T / 4}
			path := Must(swave.RunScheme(problem, swave.Trigonometric{}, settings))
			middle := len(path.U[0]) / 2
			Near(t, fmt.Sprint(name, speed), path.U[4][middle]/path.U[0][middle], -1, 1e-3)
		}
	}
}
