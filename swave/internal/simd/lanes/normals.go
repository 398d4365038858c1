package lanes

import "math"

// Counter names one pair of random numbers within a sample.
type Counter struct{ Step, Index, Stream uint32 }

// Generator draws random numbers as a pure function of seed, sample and Counter, with
// Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011). Distinct arguments never share a draw.
type Generator struct {
	keys    roundKeys
	samples [Width]uint64

	// Radius, Cos and Sin are scratch operands that hold the last draw of Polar.
	Radius, Cos, Sin *Operand

	angle []Row
	// transform is that of Box and Muller.
	transform []Call
}

type roundKeys [10][2]uint64

// NewGenerator returns a generator for up to capacity counters a call.
func NewGenerator(seed uint64, capacity int) *Generator {
	g := &Generator{
		Radius: Scratch(NewField(capacity)),
		Cos:    Scratch(NewField(capacity)),
		Sin:    Scratch(NewField(capacity)),
		angle:  NewField(capacity),
	}
	low := uint32(seed)
	high := uint32(seed >> 32)
	for round := range g.keys {
		g.keys[round] = [2]uint64{uint64(low), uint64(high)}
		low += 0x9E3779B9
		high += 0xBB67AE85
	}
	angle := Scratch(g.angle)
	spare := g.Cos
	g.transform = []Call{
		{Op: Log, Out: [2]*Operand{spare}, In: [5]*Operand{g.Radius}},
		{Op: Mul, Out: [2]*Operand{spare}, In: [5]*Operand{spare, Uniform(Splat(-2))}},
		{Op: Sqrt, Out: [2]*Operand{g.Radius}, In: [5]*Operand{spare}},
		{Op: Mul, Out: [2]*Operand{angle}, In: [5]*Operand{angle, Uniform(Splat(2 * math.Pi))}},
		{Op: SinCos, Out: [2]*Operand{g.Sin, g.Cos}, In: [5]*Operand{angle}},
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

// Polar draws two independent standard normals for each counter, as Radius·Cos and Radius·Sin.
func (g *Generator) Polar(counters []Counter) {
	g.Uniforms(g.Radius.Rows, g.angle, counters)
	for i := range g.transform {
		g.transform[i].Run(0, len(counters))
	}
}

// Normals fills first[i] and second[i] with the two normals of counters[i].
func (g *Generator) Normals(first, second []Row, counters []Counter) {
	g.Polar(counters)
	Apply(Mul, first[:len(counters)], g.Cos.Rows, g.Radius.Rows)
	Apply(Mul, second[:len(counters)], g.Sin.Rows, g.Radius.Rows)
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
