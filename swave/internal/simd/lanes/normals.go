package lanes

import (
	"math"
	"slices"
)

// Counter names one pair of random numbers within a sample.
type Counter struct{ Step, Index, Stream uint32 }

// Generator draws random numbers as a pure function of seed, sample and Counter. Distinct arguments
// never share a draw. It is Philox4x32-10 of Salmon, Moraes, Dror and Shaw, "Parallel random
// numbers: as easy as 1, 2, 3" (2011).
type Generator struct {
	keys    roundKeys
	samples [Width]uint64

	// First and Second are scratch operands for the two normals of each counter.
	First, Second *Operand

	uniforms [2][]Row
	// transform is that of Box and Muller: √(−2 ln u₁)·(cos 2πu₂, sin 2πu₂).
	transform []Call
}

type roundKeys [10][2]uint64

// NewGenerator returns a generator for up to capacity counters a call.
func NewGenerator(seed uint64, capacity int) *Generator {
	g := &Generator{
		First:    Scratch(NewField(capacity)),
		Second:   Scratch(NewField(capacity)),
		uniforms: [2][]Row{NewField(capacity), NewField(capacity)},
	}
	low := uint32(seed)
	high := uint32(seed >> 32)
	for round := range g.keys {
		g.keys[round] = [2]uint64{uint64(low), uint64(high)}
		low += 0x9E3779B9
		high += 0xBB67AE85
	}
	radius := Scratch(NewField(capacity))
	angle := Scratch(NewField(capacity))
	g.transform = []Call{
		NewCall(Log, radius, Field(g.uniforms[0])),
		NewCall(Mul, radius, radius, Constant(-2)),
		NewCall(Sqrt, radius, radius),
		NewCall(Mul, angle, Field(g.uniforms[1]), Constant(2*math.Pi)),
		{Op: SinCos, Out: [2]*Operand{g.Second, g.First}, In: [5]*Operand{angle}},
		NewCall(Mul, g.First, g.First, radius),
		NewCall(Mul, g.Second, g.Second, radius),
	}
	return g
}

// Select puts count samples from firstSample on in the lanes.
// Spare lanes repeat the last, so that users' code meets only the samples that were asked for.
func (g *Generator) Select(firstSample, count int) {
	for lane := range g.samples {
		g.samples[lane] = uint64(uint32(firstSample + min(lane, count-1)))
	}
}

// Uniforms fills first[i] and second[i] with the two numbers in (0, 1) of counters[i].
func (g *Generator) Uniforms(first, second []Row, counters []Counter) {
	require(len(counters) > 0 && len(first) >= len(counters) && len(second) >= len(counters))
	active.uniforms(first, second, counters, &g.samples, &g.keys)
}

// Normals fills first[i] and second[i] with the two independent standard normals of counters[i].
func (g *Generator) Normals(first, second []Row, counters []Counter) {
	g.Uniforms(g.uniforms[0], g.uniforms[1], counters)
	RunAll(g.transform, 0, len(counters))
	copy(first[:len(counters)], g.First.Rows)
	copy(second[:len(counters)], g.Second.Rows)
}

// Draw is a generator's normals together with calls that read them.
type Draw struct {
	LazyLoop
	generator *Generator
	calls     []Call
}

// NewDraw takes calls that read First and Second. Only what they write to fields lasts.
func (g *Generator) NewDraw(calls ...Call) *Draw {
	calls = slices.Concat(g.transform, calls)
	return &Draw{LazyLoop{Body: Statements(calls...)}, g, calls}
}

// Run draws for the counters, and runs the calls on as many rows.
func (d *Draw) Run(counters []Counter) {
	g, rows := d.generator, len(counters)
	g.Uniforms(g.uniforms[0], g.uniforms[1], counters)
	if loop := d.For(rows); loop == nil || loop(0, rows) < rows {
		RunAll(d.calls, 0, rows)
	}
}

func uniformsGo(first, second []Row, counters []Counter, samples *[Width]uint64, keys *roundKeys) {
	for i, c := range counters {
		for lane, sample := range samples {
			first[i][lane], second[i][lane] = philox(uint32(sample), c, keys)
		}
	}
}

// philox keeps its four words apart, because an array would not stay in registers.
func philox(sample uint32, counter Counter, keys *roundKeys) (first, second float64) {
	a, b, c, d := sample, counter.Step, counter.Index, counter.Stream
	for round := range keys {
		p := 0xD2511F53 * uint64(a)
		q := 0xCD9E8D57 * uint64(c)
		a, b = uint32(q>>32)^(uint32(keys[round][0])^b), uint32(q)
		c, d = uint32(p>>32)^(uint32(keys[round][1])^d), uint32(p)
	}
	return openUnit(a, b), openUnit(c, d)
}

// openUnit maps 52 bits to the midpoints of 2⁵² equal parts of (0, 1).
func openUnit(high, low uint32) float64 {
	return math.Float64frombits((uint64(high)<<32|uint64(low))>>12|0x3ff<<52) - (1 - 0x1p-53)
}
