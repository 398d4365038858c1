package lanes

import "math"

// Counter names one pair of random numbers within a sample.
type Counter struct{ Step, Index, Stream uint32 }

// Generator draws random numbers as a pure function of seed, sample and Counter, with
// Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011). Distinct arguments never share a draw.
type Generator struct {
	keys    roundKeys
	samples [Width]uint64

	radius, angle, spare []Row
	// The Box–Muller transform; its last two calls write to the caller's rows.
	transform []Call
}

type roundKeys [10][2]uint64

// NewGenerator returns a generator for up to capacity counters a call.
func NewGenerator(seed uint64, capacity int) *Generator {
	g := &Generator{
		radius: make([]Row, capacity),
		angle:  make([]Row, capacity),
		spare:  make([]Row, capacity),
	}
	low := uint32(seed)
	high := uint32(seed >> 32)
	for round := range g.keys {
		g.keys[round] = [2]uint64{uint64(low), uint64(high)}
		low += 0x9E3779B9
		high += 0xBB67AE85
	}
	radius := Field(g.radius)
	angle := Field(g.angle)
	spare := Field(g.spare)
	// Each draw points these two at its destinations.
	first := Field(nil)
	second := Field(nil)
	g.transform = []Call{
		{Op: Log, Out: [2]*Operand{spare}, In: [5]*Operand{radius}},
		{Op: Mul, Out: [2]*Operand{spare}, In: [5]*Operand{spare, Uniform(Splat(-2))}},
		{Op: Sqrt, Out: [2]*Operand{radius}, In: [5]*Operand{spare}},
		{Op: Mul, Out: [2]*Operand{angle}, In: [5]*Operand{angle, Uniform(Splat(2 * math.Pi))}},
		{Op: SinCos, Out: [2]*Operand{second, first}, In: [5]*Operand{angle}},
		{Op: Mul, Out: [2]*Operand{first}, In: [5]*Operand{first, radius}},
		{Op: Mul, Out: [2]*Operand{second}, In: [5]*Operand{second, radius}},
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
	require(len(first) >= len(counters) && len(second) >= len(counters))
	g.Uniforms(g.radius, g.angle, counters)
	outputs := g.transform[len(g.transform)-2:]
	outputs[0].Out[0].Rows = first
	outputs[1].Out[0].Rows = second
	for i := range g.transform {
		g.transform[i].Run(0, len(counters))
	}
}

func uniformsGo(first, second []Row, counters []Counter, samples *[Width]uint64, keys *roundKeys) {
	for i, c := range counters {
		for lane, sample := range samples {
			words := philox([4]uint32{uint32(sample), c.Step, c.Index, c.Stream}, keys)
			first[i][lane] = openUnit(words[0], words[1])
			second[i][lane] = openUnit(words[2], words[3])
		}
	}
}

func philox(c [4]uint32, keys *roundKeys) [4]uint32 {
	for _, key := range keys {
		p := 0xD2511F53 * uint64(c[0])
		q := 0xCD9E8D57 * uint64(c[2])
		c = [4]uint32{
			uint32(q>>32^key[0]) ^ c[1], uint32(q),
			uint32(p>>32^key[1]) ^ c[3], uint32(p),
		}
	}
	return c
}

// openUnit maps 52 bits to the midpoints of 2⁵² equal parts of (0, 1).
func openUnit(high, low uint32) float64 {
	return math.Float64frombits((uint64(high)<<32|uint64(low))>>12|0x3ff<<52) - (1 - 0x1p-53)
}
