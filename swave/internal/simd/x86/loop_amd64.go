package x86

import (
	"sync"
	"unsafe"
)

const (
	// sideBySide vectors keep the multipliers busy, as each result takes four cycles.
	sideBySide = 4
	// A loop of more than maxSteps would fit no cache of instructions.
	maxSteps = 1500

	cacheLine = 64
)

// Loop is a graph in executable memory. It serves one goroutine.
type Loop struct {
	// Arrays holds the address of each array's row 0. The caller sets them.
	Arrays []unsafe.Pointer

	allArrays []unsafe.Pointer
	// variants take ever fewer rows in a turn, the last one only one.
	variants []variant
}

type variant struct {
	entry unsafe.Pointer
	rows  int
}

// Compile returns nil if the graph is too large, or the system grants no executable memory.
func (g *Graph) Compile() *Loop {
	if len(g.steps) > maxSteps {
		return nil
	}
	steps := g.schedule()
	l := &Loop{allArrays: make([]unsafe.Pointer, len(g.strides))}
	spills := 0
	for rows := sideBySide * g.vectorBytes / g.rowBytes; rows > 0; rows /= 2 {
		a := allocator{encoder: encoder{Graph: g}, holders: make([]*vector, g.vectorBytes/2)}
		a.openLoop(rows)
		a.encodeAll(g.unroll(steps, rows))
		a.closeLoop(rows)
		entry := entryOf(a.code)
		if entry == nil {
			return nil
		}
		l.variants = append(l.variants, variant{entry, rows})
		spills = max(spills, a.spills)
	}
	l.allArrays[constantsArray] = unsafe.Pointer(unsafe.SliceData(g.constants))
	l.allArrays[spillsArray] = aligned(spills * g.vectorBytes)
	l.Arrays = l.allArrays[ownArrays:]
	return l
}

// aligned returns memory that starts a cache line.
func aligned(bytes int) unsafe.Pointer {
	memory := make([]byte, bytes+2*cacheLine)
	return unsafe.Pointer(&memory[cacheLine-uintptr(unsafe.Pointer(&memory[0]))%cacheLine])
}

// Run computes the rows from first on. It returns end, or the first row with an alarm.
func (l *Loop) Run(first, end int) int {
	for _, v := range l.variants {
		if first < end {
			first = enter(v.entry, &l.allArrays[0], first, end-v.rows)
		}
	}
	return first
}

//go:noescape
func enter(entry unsafe.Pointer, arrays *unsafe.Pointer, first, last int) int

// Equal loops share their code, which is never freed. Beyond maxBytes, callers do without.
var executables struct {
	sync.Mutex
	entries map[string]unsafe.Pointer
	bytes   int
}

const (
	maxBytes  = 64 << 20
	pageBytes = 4096
)

func entryOf(code []byte) unsafe.Pointer {
	e := &executables
	e.Lock()
	defer e.Unlock()
	if e.entries == nil {
		e.entries = map[string]unsafe.Pointer{}
	}
	if e.entries[string(code)] == nil && e.bytes < maxBytes {
		if memory := executable(code); memory != nil {
			e.entries[string(code)] = unsafe.Pointer(&memory[0])
			e.bytes += len(code) + pageBytes
		}
	}
	return e.entries[string(code)]
}
