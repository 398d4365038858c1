package stepping

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/stochwave/stochwave/swave/internal/base/magnitude"
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Frozen is the equation u″ = −λu − γu′ + F_u·u + F_v·u′ of one eigenfunction's amplitude,
// where γ is the system's least rate of damping.
type Frozen struct{ Lambda, Fu, Fv float64 }

// Mode is a scheme's step, after the first, for a Frozen equation. Each field is then one number.
type Mode struct {
	graph          *expr.Graph
	lambda, fu, fv *expr.Node
	gamma          float64
	// gains are the variables that stand for the functions given to Spectral.
	gains map[*expr.Node]func(omega float64) float64
	// slots are u, v and the kept fields that matter to them, and updates their new values.
	slots, updates []*expr.Node
}

// NewMode traces a scheme with that many steps up to the system's T. It leaves the system as it is.
func NewMode(m *system.System, scheme Scheme, steps int) (*Mode, error) {
	linear := system.New(system.NewVariables(m.Mesh, m.T, nil, nil))
	linear.Operators, linear.Space, linear.RandomMedium = m.Operators, m.Space, m.RandomMedium
	g := linear.Graph
	mode := &Mode{
		graph: g, lambda: g.Var("λ"), fu: g.Var("F_u"), fv: g.Var("F_v"),
		gamma: m.Operators.DampingRates[0],
		gains: map[*expr.Node]func(float64) float64{}, slots: []*expr.Node{linear.U, linear.V},
	}
	linear.AddDrift(system.Drift{Nodal: g.Add(g.Mul(mode.fu, linear.U), g.Mul(mode.fv, linear.V))})
	linear.Diffusion = []system.Diffusion{{Sigma: g.Const(0), Variance: g.Const(0)}}
	next, err := traceSteps(linear, mode, scheme, steps)
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(mode.slots); i++ {
		mode.updates = append(mode.updates, next[1][mode.slots[i]])
		walk(mode.updates[i], func(n *expr.Node) {
			if next[1][n] != nil && !slices.Contains(mode.slots, n) {
				mode.slots = append(mode.slots, n)
			}
		})
	}
	return mode, nil
}

// solve is (f − λ·pull)/(1 + dγ + cλ).
func (m *Mode) solve(c fem.Combination, f, pull *expr.Node) *expr.Node {
	g := m.graph
	divisor := g.Add(g.Const(1+c.Damping*m.gamma), g.Scale(c.Stiffness, m.lambda))
	return g.Div(g.Sub(f, g.Mul(m.lambda, pull)), divisor)
}

func (m *Mode) spectral(factor func(omega float64) float64, f *expr.Node) *expr.Node {
	gain := m.graph.Var(fmt.Sprint("gain ", len(m.gains)))
	m.gains[gain] = factor
	return m.graph.Mul(gain, f)
}

// fixedPoint solves x = body by one step of Newton's method from 0.
func (m *Mode) fixedPoint(x, body *expr.Node) *expr.Node {
	g := m.graph
	root := g.Div(body, g.Sub(g.Const(1), g.Derivative(body, x)))
	return g.Substitute(root, map[*expr.Node]*expr.Node{x: g.Const(0)})
}

// IsSpectral reports whether the step applies functions of the frequency, and so may resonate.
func (m *Mode) IsSpectral() bool { return len(m.gains) > 0 }

// Radii returns the spectral radius of the step's matrix for each equation, or NaN.
func (m *Mode) Radii(equations []Frozen) []float64 {
	values := map[*expr.Node][]float64{}
	for _, slot := range m.slots {
		values[slot] = []float64{0}
	}
	for _, e := range equations {
		values[m.lambda] = append(values[m.lambda], e.Lambda)
		values[m.fu] = append(values[m.fu], e.Fu)
		values[m.fv] = append(values[m.fv], e.Fv)
		for gain, factor := range m.gains {
			values[gain] = append(values[gain], factor(math.Sqrt(e.Lambda)))
		}
	}
	var entries [][]float64
	for _, update := range m.updates {
		for _, slot := range m.slots {
			entry := m.graph.Derivative(update, slot)
			entries = append(entries, program.Evaluate(entry, len(equations), values))
		}
	}
	radii := make([]float64, len(equations))
	matrix := mat.NewDense(len(m.slots), len(m.slots), nil)
	for i := range radii {
		for at, entry := range entries {
			matrix.RawMatrix().Data[at] = entry[i]
		}
		radii[i] = spectralRadius(matrix)
	}
	return radii
}

func spectralRadius(matrix *mat.Dense) (radius float64) {
	var eigen mat.Eigen
	if !magnitude.IsFinite(mat.Sum(matrix)) || !eigen.Factorize(matrix, mat.EigenNone) {
		return math.NaN()
	}
	for _, value := range eigen.Values(nil) {
		radius = max(radius, math.Hypot(real(value), imag(value)))
	}
	return radius
}
