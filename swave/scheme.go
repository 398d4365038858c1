package swave

import "github.com/stochwave/stochwave/swave/scheme"

// The schemes. Package [scheme] gives each one's formula.
type (
	// Paper is the (α, β) scheme of Feng, Panda and Prohl. Its fields are Alpha (0 or 1), Beta,
	// PrintedStart and SubMesh. We measure the order 1, or ½ where σ depends on v.
	Paper = scheme.Paper
	// Corrected is the paper's (1, 0) scheme with σW̃ in the equation for u. For σ(u) and F(u) its
	// order is 3/2, which is measured and not proved.
	Corrected = scheme.Corrected
	// Taylor has order 3/2 for every σ(u, v) and F(u, v), which is measured and not proved.
	Taylor = scheme.Taylor
	// AVF is the average vector field method, which keeps the energy balance of nonlinear waves.
	AVF = scheme.AVF
	// CrankNicolson is the trapezoidal rule, which keeps the energy of the linear wave.
	CrankNicolson = scheme.CrankNicolson
	// Milstein is CrankNicolson with the term that keeps order 1 where σ depends on v.
	Milstein = scheme.Milstein
	// Trigonometric solves the linear wave exactly between the kicks of F and the noise.
	Trigonometric = scheme.Trigonometric
	// Leapfrog is the explicit Störmer–Verlet scheme. It refuses an unstable step.
	Leapfrog = scheme.Leapfrog
	// Euler is the semi-implicit Euler–Maruyama scheme, which damps every wave.
	Euler = scheme.Euler
	// Equation stands in ExactEnergy for no scheme at all, with continuous time.
	Equation = scheme.Equation
)

// What a scheme of your own is written with.
type (
	// Scheme is a time discretisation: any type with the methods Info and Advance.
	Scheme = scheme.Scheme
	// SchemeInfo is a scheme's Name and the Order that it declares.
	SchemeInfo = scheme.SchemeInfo
	// Orders are the strong orders of u for each class of smooth problem.
	Orders = scheme.Orders
	// Step is what Advance works with: the state, the noise, F, σ and solves.
	Step = scheme.Step
	// Field is a function of x within a Step.
	Field = scheme.Field
)
