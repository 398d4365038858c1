// Package swave simulates the stochastic semilinear wave equation
//
//	du = v dt,   dv = (div(a ∇u) + F(u, v)) dt + σ(u, v) dW
//
// with P1 finite elements in space, and by default u = 0 on the [Boundary].
// Describe a [Problem], choose a [Scheme] such as [Paper]
// or [Corrected], and hand both with [Settings] to one of three helpers:
//
//   - [RunScheme] computes one path.
//   - [EnergyTrace] computes the energy over time, as a mean with a confidence band.
//   - [ConvergenceStudy] measures errors and orders, each with a 95 % interval.
//
// [Expectation] computes a mean to a given accuracy, and chooses the steps and samples itself.
// [ExactEnergy] and [ExactConvergence] do without sampling for linear problems, and [WorkPrecision]
// adds timings. [EachPath], [EachCoupled], [NewSpace] and [DrawIncrements] serve measurements of
// your own.
// A [Study] is a call of a helper as a value, for files, checkpoints and shards.
//
// Results print as tables, survive JSON, and carry notes on how far to trust them; package
// show draws them. They depend on the seed, and not on the number of threads.
//
// A helper returns both a result and an error in three cases. After an interrupt the result
// holds the samples finished so far and is marked Partial. After [ErrNotFinite] it holds the
// times or steps at which all samples were finite. After [ErrNotMet] it holds an estimate with a
// wider bound than was asked for. In each case Record.Incomplete says so.
//
// A path that starts with ~/ lies in the home folder.
package swave

// Version is the release that results record.
const Version = "0.3.0"
