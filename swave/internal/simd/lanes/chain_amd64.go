//go:build !purego

package lanes

import (
	"math"
	"unsafe"

	"github.com/stochwave/stochwave/swave/internal/simd/x86"
)

// body adds to a graph what a pointwise kernel does with one vector.
type body func(g *x86.Graph, in [5]x86.Value) [2]x86.Value

// maxChainedColumns is the widest Combine in a chain. Beyond it the kernel is faster.
const maxChainedColumns = 16

// chainBuilder turns links into a graph.
type chainBuilder struct {
	*x86.Graph
	bodies *[opCount]body
	// values holds what the links have written so far.
	values map[*Operand]x86.Value
	// Operands swap their rows between runs, so each run asks where they are.
	arrays   map[*[]Row]x86.Array
	matrices map[*float64]x86.Array
}

func chainer(vectorBytes int, bodies *[opCount]body) func([]Link) Loop {
	return func(links []Link) Loop {
		b := chainBuilder{
			Graph:    x86.NewGraph(vectorBytes, RowBytes),
			bodies:   bodies,
			values:   map[*Operand]x86.Value{},
			arrays:   map[*[]Row]x86.Array{},
			matrices: map[*float64]x86.Array{},
		}
		for _, link := range links {
			switch {
			case link.Inside != nil:
				b.check(link.Inside, b.read(link.In[0]))
			case link.Vectors == nil:
				b.call(link.Call)
			case len(*link.Vectors) == 0 || len(*link.Vectors) > maxChainedColumns:
				return nil
			default:
				b.combine(link)
			}
		}
		return b.loop()
	}
}

func (b *chainBuilder) array(rows *[]Row, stride int) x86.Array {
	if _, known := b.arrays[rows]; !known {
		b.arrays[rows] = b.AddArray(stride)
	}
	return b.arrays[rows]
}

func (b *chainBuilder) read(o *Operand) x86.Value {
	switch {
	case o == nil || b.values[o] != nil:
		return b.values[o]
	case o.constant:
		return b.Bits(math.Float64bits(o.Rows[0][0]))
	}
	require(o.tileStep == o.rowStep)
	return b.Load(b.array(&o.Rows, o.rowStep), 0)
}

func (b *chainBuilder) write(o *Operand, value x86.Value) {
	b.values[o] = value
	if o.tileStep != 0 {
		b.Store(b.array(&o.Rows, RowBytes), value)
	}
}

// check is Range.signs.
func (b *chainBuilder) check(r *Range, x x86.Value) {
	if r.mask != math.MaxUint64 {
		x = b.Do("VANDPD", 0, x, b.Bits(r.mask))
	}
	if r.least != 0 {
		b.Alarm(b.Do("VPSUBQ", 0, x, b.Bits(r.least)))
	}
	b.Alarm(b.Do("VPSUBQ", 0, b.Bits(r.largest), x))
}

func (b *chainBuilder) call(c Call) {
	var in [5]x86.Value
	for i, o := range c.In {
		in[i] = b.read(o)
	}
	if ordinary := ordinaryInputs[c.Op]; ordinary != nil {
		b.check(ordinary, in[0])
	}
	if c.Op == FiniteOrZero {
		b.write(c.Out[0], in[0])
		return
	}
	for i, value := range b.bodies[c.Op](b.Graph, in) {
		if value != nil {
			b.write(c.Out[i], value)
		}
	}
}

func (b *chainBuilder) combine(link Link) {
	columns := len(*link.Vectors)
	matrix := &link.Matrix[0]
	if _, known := b.matrices[matrix]; !known {
		b.matrices[matrix] = b.AddArray(8 * columns)
	}
	sum := b.Bits(0)
	for j := range columns {
		vector := b.Load(b.array(link.Vectors, 0), j*RowBytes)
		sum = b.Do("VFMADD", 0, b.Broadcast(b.matrices[matrix], 8*j), vector, sum)
	}
	b.write(link.Out[0], sum)
}

func (b *chainBuilder) loop() Loop {
	loop := b.Compile()
	if loop == nil {
		return nil
	}
	for matrix, array := range b.matrices {
		loop.Arrays[array] = unsafe.Pointer(matrix)
	}
	moving := make([]*[]Row, len(loop.Arrays))
	for rows, array := range b.arrays {
		moving[array] = rows
	}
	return func(first, end int) int {
		for array, rows := range moving {
			if rows != nil {
				loop.Arrays[array] = unsafe.Pointer(unsafe.SliceData(*rows))
			}
		}
		return loop.Run(first, end)
	}
}
