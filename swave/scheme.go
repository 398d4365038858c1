package swave

import "github.com/stochwave/stochwave/swave/scheme"

// go doc does not follow an alias, so each comment names the type's members and the way to their
// documentation. A test in internal/manual compares them with package scheme.

// The schemes, each with the methods of [Scheme].
type (
	// Paper is the (α, β) scheme of Feng, Panda and Prohl, with α = 0 or 1. We measure the order 1,
	// or ½ where σ depends on v.
	//
	// Fields: Alpha, Beta, PrintedStart, SubMesh. See go doc swave/scheme.Paper.
	Paper = scheme.Paper
	// Corrected is the paper's (1, 0) scheme with σW̃ in the equation for u. For σ(u) and F(u) its
	// order is 3/2, which is measured and not proved. See go doc swave/scheme.Corrected.
	Corrected = scheme.Corrected
	// Taylor has order 3/2 for every σ(u, v) and F(u, v), which is measured and not proved.
	// See go doc swave/scheme.Taylor.
	Taylor = scheme.Taylor
	// AVF is the average vector field method, which keeps the energy balance of nonlinear waves.
	// See go doc swave/scheme.AVF.
	AVF = scheme.AVF
	// CrankNicolson is the trapezoidal rule, which keeps the energy of the linear wave.
	// See go doc swave/scheme.CrankNicolson.
	CrankNicolson = scheme.CrankNicolson
	// Milstein is CrankNicolson with the term that keeps order 1 where σ depends on v.
	// See go doc swave/scheme.Milstein.
	Milstein = scheme.Milstein
	// Trigonometric solves the linear wave exactly between the kicks of F and the noise.
	// See go doc swave/scheme.Trigonometric.
	Trigonometric = scheme.Trigonometric
	// Leapfrog is the explicit Störmer–Verlet scheme. It refuses an unstable step.
	// See go doc swave/scheme.Leapfrog.
	Leapfrog = scheme.Leapfrog
	// Euler is the semi-implicit Euler–Maruyama scheme, which damps every wave.
	// See go doc swave/scheme.Euler.
	Euler = scheme.Euler
	// Equation stands in ExactEnergy for no scheme at all, with continuous time.
	// See go doc swave/scheme.Equation.
	Equation = scheme.Equation
)

// What a scheme of your own is written with.
type (
	// Scheme is a time discretisation: any type with the methods Info() SchemeInfo and
	// Advance(*Step). See go doc swave/scheme.Scheme.
	Scheme = scheme.Scheme
	// SchemeInfo is what a scheme declares of itself.
	//
	// Fields: Name, Order. See go doc swave/scheme.SchemeInfo.
	SchemeInfo = scheme.SchemeInfo
	// Orders are the strong orders of u for each class of smooth problem.
	//
	// Fields: Additive, SigmaOfU, FOfV, SigmaOfV. See go doc swave/scheme.Orders.
	Orders = scheme.Orders
	// Step is what Advance works with: the state, the noise, F, σ and solves.
	//
	// Fields: K, First, U, V, DW, WTilde, WHat, Q.
	//
	// Methods: DampingRate, F, FAt, FPartial, FixedPoint, HighestFrequency, Keep, Kept, Kick, Next,
	// OverNoises, Refuse, Sigma, SigmaPartial, SigmaRate, SigmaU, SigmaV, Solve, SolveDamped,
	// Spectral, WeightedKick.
	//
	// See go doc swave/scheme.Step. For one method, see go doc swave/scheme.Step.Solve.
	Step = scheme.Step
	// Field is a function of x within a Step.
	//
	// Methods: Minus, Plus, Scale, Times. See go doc swave/scheme.Field.
	Field = scheme.Field
)
