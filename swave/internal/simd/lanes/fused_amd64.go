//go:build !purego

package lanes

import (
	"math"
	"unsafe"

	"github.com/stochwave/stochwave/swave/internal/simd/x86"
)

// body adds to a graph what a pointwise kernel does with one vector.
type body func(g *x86.Graph, in [5]x86.Value) [2]x86.Value

const (
	// maxFusedColumns is the widest Combine in a fused loop. Beyond it the kernel does as well.
	maxFusedColumns = 64
	// Fields of more than cachedRows do not stay in a core's own cache.
	cachedRows = 4096
)

// loopBuilder turns statements into a graph.
type loopBuilder struct {
	*x86.Graph
	bodies   *[opCount]body
	hasMasks bool
	// values holds what the statements have written so far.
	values map[*Operand]x86.Value
	// Operands swap their rows between runs, so each run asks where they are.
	arrays   map[*[]Row]x86.Array
	matrices map[*float64]x86.Array
}

func fuser(vectorBytes int, bodies *[opCount]body) func([]Statement) Loop {
	return func(statements []Statement) Loop {
		b := loopBuilder{
			Graph:    x86.NewGraph(vectorBytes, RowBytes),
			bodies:   bodies,
			hasMasks: vectorBytes == 64,
			values:   map[*Operand]x86.Value{},
			arrays:   map[*[]Row]x86.Array{},
			matrices: map[*float64]x86.Array{},
		}
		for _, statement := range statements {
			switch {
			case statement.Inside != nil:
				b.check(statement.Inside, b.read(statement.In[0]))
			case statement.Neighbours != nil:
				b.sum(statement, b.neighbours(statement.Neighbours))
			case statement.Vectors == nil:
				b.call(statement.Call)
			case len(*statement.Vectors) == 0 || len(*statement.Vectors) > maxFusedColumns:
				return nil
			default:
				b.sum(statement, b.vectors(statement.Vectors))
			}
		}
		return b.loop()
	}
}

func (b *loopBuilder) array(rows *[]Row, stride int) x86.Array {
	if _, known := b.arrays[rows]; !known {
		b.arrays[rows] = b.AddArray(stride)
		if len(*rows) > cachedRows {
			b.FetchAhead(b.arrays[rows], 0)
		}
	}
	return b.arrays[rows]
}

func (b *loopBuilder) read(o *Operand) x86.Value {
	switch {
	case o == nil || b.values[o] != nil:
		return b.values[o]
	case o.constant:
		return b.Bits(math.Float64bits(o.Rows[0][0]))
	}
	require(o.tileStep == o.rowStep)
	return b.Load(b.array(&o.Rows, o.rowStep), 0)
}

func (b *loopBuilder) write(o *Operand, value x86.Value) {
	b.values[o] = value
	if o.tileStep != 0 {
		b.Store(b.array(&o.Rows, RowBytes), value)
	}
}

// The classes of number that one instruction of AVX-512 can look for.
const (
	notFinite  = 0x99
	zeroOrTiny = 0x26
	belowZero  = 0x40
)

var classesOutside = map[Range]byte{
	*SizesFrom(0):              notFinite,
	*SizesFrom(smallestNormal): notFinite | zeroOrTiny,
	*positiveAndNormal:         notFinite | zeroOrTiny | belowZero,
}

// check is Range.signs.
func (b *loopBuilder) check(r *Range, x x86.Value) {
	if classes, known := classesOutside[*r]; known && b.hasMasks {
		b.Alarm(b.Do("VFPCLASSPD", classes, x))
		return
	}
	if r.mask != math.MaxUint64 {
		x = b.Do("VANDPD", 0, x, b.Bits(r.mask))
	}
	if r.least != 0 {
		b.Alarm(b.Do("VPSUBQ", 0, x, b.Bits(r.least)))
	}
	b.Alarm(b.Do("VPSUBQ", 0, b.Bits(r.largest), x))
}

func (b *loopBuilder) call(c Call) {
	var in [5]x86.Value
	for i, o := range c.In {
		in[i] = b.read(o)
	}
	if ordinary := ordinaryInputs[c.Op]; ordinary != nil {
		b.check(ordinary, in[0])
	}
	for i, value := range b.results(c.Op, in) {
		if value != nil {
			b.write(c.Out[i], value)
		}
	}
}

// results spares the multipliers a factor of −1, which changes no bit.
func (b *loopBuilder) results(op Op, in [5]x86.Value) [2]x86.Value {
	negates := in[0] == b.Bits(math.Float64bits(-1))
	switch {
	case op == FiniteOrZero:
		return [2]x86.Value{in[0]}
	case op == Mul && negates:
		return [2]x86.Value{b.Do("VXORPD", 0, in[1], b.Bits(1<<63))}
	case op == MulAdd && negates:
		return [2]x86.Value{b.Do("VSUBPD", 0, in[2], in[1])}
	}
	return b.bodies[op](b.Graph, in)
}

func (b *loopBuilder) vectors(rows *[]Row) (terms []x86.Value) {
	for j := range *rows {
		terms = append(terms, b.Load(b.array(rows, 0), j*RowBytes))
	}
	return terms
}

func (b *loopBuilder) neighbours(all []Neighbour) (terms []x86.Value) {
	for _, n := range all {
		array := b.array(&n.Field.Rows, RowBytes)
		b.FetchAhead(array, n.Distance*RowBytes)
		terms = append(terms, b.Load(array, n.Distance*RowBytes))
	}
	return terms
}

func (b *loopBuilder) sum(statement Statement, terms []x86.Value) {
	matrix := &statement.Matrix[0]
	if _, known := b.matrices[matrix]; !known {
		stride := 8 * len(terms)
		if len(statement.Matrix) == len(terms) {
			stride = 0
		}
		b.matrices[matrix] = b.AddArray(stride)
	}
	sum := b.Bits(0)
	for j, term := range terms {
		sum = b.Do("VFMADD", 0, b.Broadcast(b.matrices[matrix], 8*j), term, sum)
	}
	b.write(statement.Out[0], sum)
}

func (b *loopBuilder) loop() Loop {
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
