package x86

import "slices"

// allocator gives registers to the lines, and encodes them. When registers run out, the vector
// whose next reader is furthest away goes to memory.
type allocator struct {
	encoder
	holders []*vector
	// spills counts the places for such vectors, and freeSpills has those that are unused.
	spills     int
	freeSpills []*place
	// current is the line at work, and now its index.
	current line
	now     int
}

// soon is the number of lines within which a second reader makes a load worth a register.
const soon = 16

func (a *allocator) encodeAll(lines []line) {
	for a.now, a.current = range lines {
		for _, source := range a.current.sources {
			source.readers = source.readers[1:]
		}
		a.encodeLine(a.current)
		for _, source := range a.current.sources {
			a.releaseIfDead(source)
		}
	}
}

func (a *allocator) encodeLine(l line) {
	s := l.sources
	e := encoding{instruction: l.instruction, immediate: l.immediate, mask: l.mask}
	switch {
	case l.instruction == store:
		a.move(store, a.inRegister(s[0]), operand{memory: &l.to})
		return
	case l.instruction == testSigns:
		a.leaveIfAnySign(a.inRegister(s[0]))
		return
	case l.instruction == testMask:
		a.leaveIfAnyBit(l.mask-1, l.mask)
		return
	case l.form == fused:
		a.encodeFused(e, s[0], s[1], s[2])
		return
	case l.form == inPlace:
		a.overwrite(e, s[0], s[1], s[2])
		return
	case len(s) == 0:
		e.second.register, e.mask = l.mask, 0
	case l.form == oneSource:
		e.second.register = a.inRegister(s[0])
	case l.form == shift:
		e.second.register = a.inRegister(s[0])
		e.first = a.result()
		e.target = int(l.digit)
		a.encode(e)
		return
	default:
		first, second := s[0], s[1]
		if l.commutes && first.register == none {
			first, second = second, first
		}
		if l.form == blend {
			e.immediate = byte(a.inRegister(s[2]) << 4)
		}
		e.first = a.inRegister(first)
		e.second = a.anywhere(second)
	}
	if l.result == nil {
		e.target, e.mask = l.mask, 0
	} else {
		e.target = a.result()
	}
	a.encode(e)
}

// encodeFused computes x·y + z in the register of a source that is no longer needed, if any.
func (a *allocator) encodeFused(e encoding, x, y, z *vector) {
	cost := func(v *vector) int {
		switch {
		case v.register != none && len(v.readers) == 0:
			return 0
		case v.register == none && !a.isReadSoon(v):
			return 1
		}
		return 2
	}
	if cost(y) < cost(x) {
		x, y = y, x
	}
	switch {
	case cost(z) <= cost(x):
		if x.register == none {
			x, y = y, x
		}
		e.order = order231
		a.overwrite(e, z, x, y)
	case y.register == none:
		e.order = order132
		a.overwrite(e, x, z, y)
	default:
		e.order = order213
		a.overwrite(e, x, y, z)
	}
}

// overwrite encodes an instruction whose target starts with the value of old.
func (a *allocator) overwrite(e encoding, old, first, second *vector) {
	e.first = a.inRegister(first)
	e.second = a.anywhere(second)
	if a.isReadSoon(old) {
		a.inRegister(old)
	}
	if old.register != none && len(old.readers) == 0 {
		e.target, old.register = old.register, none
		a.hold(e.target, a.current.result)
	} else {
		e.target = a.take(a.current.result)
		a.fetch(e.target, old)
	}
	a.encode(e)
}

func (a *allocator) isReadSoon(v *vector) bool {
	return len(v.readers) > 0 && v.readers[0] < a.now+soon
}

// anywhere is for the one source that an instruction can read from memory.
func (a *allocator) anywhere(v *vector) operand {
	if v.register == none && !v.home.isScalar && !a.isReadSoon(v) {
		return operand{memory: v.home}
	}
	return operand{register: a.inRegister(v)}
}

func (a *allocator) inRegister(v *vector) int {
	if v.register == none {
		atHome := *v
		a.fetch(a.take(v), &atHome)
	}
	return v.register
}

func (a *allocator) fetch(register int, v *vector) {
	switch {
	case v.register != none:
		a.move(load, register, operand{register: v.register})
	case v.home.isScalar:
		a.move(broadcast, register, operand{memory: v.home})
	default:
		a.move(load, register, operand{memory: v.home})
	}
}

// result finds the register for the current line's result, once it has its sources.
func (a *allocator) result() int {
	for _, source := range a.current.sources {
		if register := source.register; register != none && len(source.readers) == 0 {
			source.register = none
			a.hold(register, a.current.result)
			return register
		}
	}
	return a.take(a.current.result)
}

func (a *allocator) hold(register int, v *vector) {
	a.holders[register] = v
	v.register = register
}

func (a *allocator) take(v *vector) int {
	register := slices.Index(a.holders, nil)
	if register == none {
		register = a.evict()
	}
	a.hold(register, v)
	return register
}

func (a *allocator) evict() (register int) {
	var furthest *vector
	for _, v := range a.holders {
		if !slices.Contains(a.current.sources, v) &&
			(furthest == nil || v.readers[0] > furthest.readers[0]) {
			furthest = v
		}
	}
	register, furthest.register = furthest.register, none
	if furthest.home == nil {
		furthest.home = a.spillPlace()
		a.move(store, register, operand{memory: furthest.home})
	}
	return register
}

func (a *allocator) spillPlace() *place {
	if last := len(a.freeSpills) - 1; last >= 0 {
		free := a.freeSpills[last]
		a.freeSpills = a.freeSpills[:last]
		return free
	}
	a.spills++
	return &place{array: spillsArray, offset: (a.spills - 1) * a.vectorBytes}
}

func (a *allocator) releaseIfDead(v *vector) {
	if len(v.readers) > 0 {
		return
	}
	if v.register != none {
		a.holders[v.register] = nil
		v.register = none
	}
	if v.home != nil && v.home.array == spillsArray {
		a.freeSpills = append(a.freeSpills, v.home)
		v.home = nil
	}
}
