package x86

import "slices"

// Graph is the work on one vector of a row.
type Graph struct {
	vectorBytes, rowBytes int
	// strides has, for each array, the bytes from one row to the next.
	strides   []int
	constants []uint64
	known     map[node]Value
	// steps lists the instructions, arguments first.
	steps  []Value
	stores []node
	// fetches has the offset of the row that each turn asks the cache for, in some arrays.
	fetches map[int]int
}

// Value is a vector, or a mask.
type Value = *node

// node is an instruction with its arguments, or else a place in memory.
type node struct {
	*instruction
	immediate byte
	args      [4]Value
	place     place
	// isAlarm marks a step that only watches its argument.
	isAlarm bool
}

// place is an offset in the current row of an array.
type place struct {
	array, offset int
	// isScalar says that one double fills the vector.
	isScalar bool
}

// Every loop has these arrays.
const (
	constantsArray = iota
	spillsArray
	ownArrays
)

// NewGraph starts a graph for vectors of 32 bytes (AVX2) or of 64 (AVX-512).
func NewGraph(vectorBytes, rowBytes int) *Graph {
	return &Graph{
		vectorBytes: vectorBytes,
		rowBytes:    rowBytes,
		strides:     make([]int, ownArrays),
		known:       map[node]Value{},
		fetches:     map[int]int{},
	}
}

// Array is what a loop reads or writes, counted from 0 in the order of AddArray.
type Array int

// AddArray declares an array whose rows lie that many bytes apart.
func (g *Graph) AddArray(stride int) Array {
	g.strides = append(g.strides, stride)
	return Array(len(g.strides) - 1 - ownArrays)
}

// FetchAhead makes the loop ask early for an array's rows, which it reads up to that offset.
func (g *Graph) FetchAhead(a Array, offset int) {
	const lead = 8192
	array := ownArrays + int(a)
	g.fetches[array] = max(g.fetches[array], offset+lead)
}

// intern makes equal nodes one.
func (g *Graph) intern(n node) Value {
	if g.known[n] == nil {
		g.known[n] = &n
		if n.instruction != nil {
			g.steps = append(g.steps, &n)
		}
	}
	return g.known[n]
}

// Load is the lanes that start at an offset in an array's row.
func (g *Graph) Load(a Array, offset int) Value {
	return g.intern(node{place: place{ownArrays + int(a), offset, false}})
}

// Broadcast has in all lanes the double at an offset in an array's row.
func (g *Graph) Broadcast(a Array, offset int) Value {
	return g.intern(node{place: place{ownArrays + int(a), offset, true}})
}

// Bits has these bits in all lanes.
func (g *Graph) Bits(bits uint64) Value {
	if !slices.Contains(g.constants, bits) {
		g.constants = append(g.constants, bits)
	}
	return g.intern(node{place: place{constantsArray, 8 * slices.Index(g.constants, bits), true}})
}

// Do applies an instruction. The sources stand in Intel's order, with a mask anywhere among them.
func (g *Graph) Do(mnemonic string, immediate byte, sources ...Value) Value {
	n := node{instruction: instructions[mnemonic], immediate: immediate}
	if n.instruction == nil {
		panic("x86: no encoding of " + mnemonic)
	}
	copy(n.args[:], sources)
	return g.intern(n)
}

// Alarm makes the loop stop, with nothing stored, at a row in which a lane of the value is set:
// a bit of a mask, or else the sign bit.
func (g *Graph) Alarm(lanes Value) {
	watch := instructions["VORPD"]
	if g.isMask(lanes) {
		watch = testMask
	}
	g.intern(node{instruction: watch, args: [4]Value{lanes}, isAlarm: true})
}

// Store writes a value to an array's row, after all loads from that row.
func (g *Graph) Store(a Array, value Value) {
	to := place{array: ownArrays + int(a)}
	g.stores = append(g.stores, node{instruction: store, args: [4]Value{value}, place: to})
}

func (n *node) sources() []Value {
	if count := slices.Index(n.args[:], nil); count >= 0 {
		return n.args[:count]
	}
	return n.args[:]
}

func (g *Graph) isMask(v Value) bool {
	return g.vectorBytes == 64 && v.instruction != nil && v.makesMask
}
