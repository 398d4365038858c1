//go:build !purego

package lanes

import (
	"slices"
	"unsafe"

	"github.com/stochwave/stochwave/swave/internal/simd/x86"
)

// constantsAt is the place of the constants among a loop's addresses.
const constantsAt = 0

// chainCompiler writes the loop over the rows of a tile.
// Each array that it reads or writes gets a pointer register.
type chainCompiler struct {
	x86.Assembler
	links []Link
	// arrays holds, for each pointer, its *Operand, the *[]Row of a Combine,
	// or the *float64 that starts its matrix.
	arrays    []any
	constants []float64
	// pinned holds the registers of what stays the same from row to row,
	// and weights those of the current row of the matrix.
	pinned  map[x86.Memory]x86.Vector
	weights []x86.Vector
	free    []x86.Vector
	full    bool
}

// pinning says how much a loop keeps in registers.
type pinning int

const (
	pinNothing pinning = iota
	pinConstants
	pinVectorsToo
)

func chainer(vectorBytes int) func([]Link) func(first, count int) {
	return func(links []Link) func(first, count int) {
		for pin := pinVectorsToo; pin >= pinNothing; pin-- {
			c := &chainCompiler{
				links:  links,
				arrays: []any{constantsAt: nil},
				pinned: map[x86.Memory]x86.Vector{},
			}
			c.VectorBytes = vectorBytes
			if code := c.compile(pin); code != nil {
				return c.bind(code)
			}
		}
		return nil
	}
}

func (c *chainCompiler) take() (register x86.Vector) {
	c.full = c.full || len(c.free) == 0
	if !c.full {
		register = c.free[0]
		c.free = c.free[1:]
	}
	return register
}

func (c *chainCompiler) address(array any, offset int) x86.Memory {
	if !slices.Contains(c.arrays, array) {
		c.arrays = append(c.arrays, array)
	}
	pointer := slices.Index(c.arrays, array)
	c.full = c.full || pointer >= x86.Pointers
	return x86.Memory{Pointer: pointer % x86.Pointers, Offset: offset}
}

func (c *chainCompiler) constant(x float64) x86.Memory {
	if !slices.Contains(c.constants, x) {
		c.constants = append(c.constants, slices.Repeat([]float64{x}, c.VectorBytes/8)...)
	}
	return x86.Memory{Pointer: constantsAt, Offset: 8 * slices.Index(c.constants, x)}
}

func (c *chainCompiler) pinAll(pin pinning) {
	keep := func(place x86.Memory) {
		if _, known := c.pinned[place]; !known {
			c.pinned[place] = c.take()
			c.Load(c.pinned[place], place)
		}
	}
	for _, link := range c.links {
		for _, in := range link.In {
			if in != nil && in.constant && pin >= pinConstants {
				keep(c.constant(in.Rows[0][0]))
			}
		}
		if link.Vectors != nil && pin >= pinVectorsToo {
			for offset := 0; offset < len(*link.Vectors)*RowBytes; offset += c.VectorBytes {
				keep(c.address(link.Vectors, offset))
			}
		}
	}
}

// nearest returns the register that holds a place in memory, or else that place.
func (c *chainCompiler) nearest(place x86.Memory) x86.Source {
	if register, ok := c.pinned[place]; ok {
		return register
	}
	return place
}

func (c *chainCompiler) compile(pin pinning) *x86.Code {
	for register := range c.Vectors() {
		c.free = append(c.free, register)
	}
	c.pinAll(pin)
	var matrix []float64
	c.StartLoop()
	for _, link := range c.links {
		if link.Vectors != nil && matrix == nil {
			matrix = link.Matrix
			for j := range *link.Vectors {
				c.weights = append(c.weights, c.take())
				c.Broadcast(c.weights[j], c.address(&matrix[0], 8*j))
			}
		}
		c.full = c.full || link.Vectors != nil && &link.Matrix[0] != &matrix[0]
	}
	for offset := 0; offset < RowBytes; offset += c.VectorBytes {
		c.compilePart(offset)
	}
	if c.full {
		return nil
	}
	for pointer, array := range c.arrays {
		switch array := array.(type) {
		case *Operand:
			c.Advance(pointer, array.rowStep)
		case *float64:
			c.Advance(pointer, 8*len(c.weights))
		}
	}
	return c.Finish(len(c.arrays))
}

// compilePart handles one vector of lanes at an offset in each row.
func (c *chainCompiler) compilePart(offset int) {
	held := map[*Operand]x86.Vector{}
	for i, link := range c.links {
		source := func(j int) x86.Source {
			in := link.In[j]
			if register, ok := held[in]; ok {
				return register
			}
			if !in.constant {
				return c.address(in, offset)
			}
			return c.nearest(c.constant(in.Rows[0][0]))
		}
		result := c.take()
		out := link.Out[0]
		c.compileLink(link, result, offset, source)
		if link.Stored {
			c.Store(c.address(out, offset), result)
		}
		if old, ok := held[out]; ok {
			c.free = append(c.free, old)
		}
		held[out] = result
		for _, operand := range append(link.In[:], out) {
			if register, ok := held[operand]; ok && !isReadAgain(c.links[i+1:], operand) {
				c.free = append(c.free, register)
				delete(held, operand)
			}
		}
	}
}

func isReadAgain(later []Link, operand *Operand) bool {
	for _, link := range later {
		if slices.Contains(link.In[:], operand) {
			return true
		}
		if link.Out[0] == operand {
			break
		}
	}
	return false
}

// compileLink rounds as the kernels do.
func (c *chainCompiler) compileLink(
	link Link, result x86.Vector, offset int, source func(j int) x86.Source,
) {
	apply := func(op x86.Op, a, b x86.Source) {
		if _, inRegister := b.(x86.Vector); inRegister && op != x86.Div {
			a, b = b, a
		}
		first, inRegister := a.(x86.Vector)
		if !inRegister {
			first = c.take()
			c.Load(first, a)
			c.free = append(c.free, first)
		}
		c.Apply(op, result, first, b)
	}
	switch {
	case link.Vectors != nil:
		for j, weight := range c.weights {
			op := x86.AddProduct
			if j == 0 {
				op = x86.Mul
			}
			apply(op, weight, c.nearest(c.address(link.Vectors, j*RowBytes+offset)))
		}
	case link.Op == MulAdd:
		c.Load(result, source(2))
		apply(x86.AddProduct, source(0), source(1))
	case link.Op == Dot2:
		apply(x86.Mul, source(0), source(1))
		apply(x86.AddProduct, source(2), source(3))
	case link.Op == Dot2Add:
		c.Load(result, source(4))
		apply(x86.AddProduct, source(0), source(1))
		apply(x86.AddProduct, source(2), source(3))
	default:
		apply([]x86.Op{Add: x86.Add, Mul: x86.Mul, Div: x86.Div}[link.Op], source(0), source(1))
	}
}

func (c *chainCompiler) bind(code *x86.Code) func(first, count int) {
	var addresses [x86.Pointers]unsafe.Pointer
	addresses[constantsAt] = unsafe.Pointer(unsafe.SliceData(c.constants))
	var matrix []float64
	if at := slices.IndexFunc(c.links, func(l Link) bool { return l.Vectors != nil }); at >= 0 {
		matrix = c.links[at].Matrix
	}
	// Operands swap their rows between runs, so each run asks where they are.
	type cursor struct {
		address  *unsafe.Pointer
		rows     *[]Row
		tileStep int
	}
	var cursors []cursor
	matrixAt := -1
	for pointer, array := range c.arrays {
		switch array := array.(type) {
		case *Operand:
			step := array.tileStep / RowBytes
			cursors = append(cursors, cursor{&addresses[pointer], &array.Rows, step})
		case *[]Row:
			cursors = append(cursors, cursor{&addresses[pointer], array, 0})
		case *float64:
			matrixAt = pointer
		}
	}
	return func(first, count int) {
		for _, at := range cursors {
			*at.address = unsafe.Pointer(&(*at.rows)[first*at.tileStep])
		}
		if matrixAt >= 0 {
			addresses[matrixAt] = unsafe.Pointer(&matrix[first*len(c.weights)])
		}
		code.Run(&addresses, count)
	}
}
