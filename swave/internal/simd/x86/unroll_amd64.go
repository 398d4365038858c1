package x86

// vector is a value in one of the vectors that go side by side.
type vector struct {
	// register is none while the value is only at home.
	register int
	// home is nil while the value is only in its register.
	home *place
	// readers lists the lines that have yet to read it.
	readers []int
}

const none = -1

// line is an instruction on vectors that may have no registers yet.
type line struct {
	*instruction
	immediate byte
	sources   []*vector
	// result is nil for a store, a mask and the test of the alarms.
	result *vector
	// mask is the mask register that the line reads or writes, or 0.
	mask int
	to   place
}

// unroller repeats each step for all vectors before the next, so that none waits for a result.
type unroller struct {
	*Graph
	lines   []line
	results map[inWay]*vector
	loads   map[place]*vector
	// Each way has one mask register, and computes a mask again if another has replaced it.
	masks  map[int]Value
	alarms *vector
}

// inWay names a value in one of the vectors that go side by side.
type inWay struct {
	value Value
	way   int
}

// unroll returns the lines for that many rows.
func (g *Graph) unroll(steps []Value, rows int) []line {
	ways := rows * g.rowBytes / g.vectorBytes
	u := unroller{
		Graph:   g,
		lines:   make([]line, 0, ways*(len(steps)+len(g.stores))+1),
		results: make(map[inWay]*vector, ways*len(steps)),
		loads:   map[place]*vector{},
		masks:   map[int]Value{},
	}
	for _, step := range steps {
		for way := 0; way < ways && !g.isMask(step); way++ {
			u.addStep(step, way)
		}
	}
	if u.alarms != nil {
		u.add(line{instruction: testSigns, sources: []*vector{u.alarms}})
	}
	for _, s := range g.stores {
		for way := range ways {
			value := u.vectorOf(s.args[0], way)
			u.add(line{instruction: store, sources: []*vector{value}, to: u.shifted(s.place, way)})
		}
	}
	return u.lines
}

func (u *unroller) add(l line) {
	for _, source := range l.sources {
		source.readers = append(source.readers, len(u.lines))
	}
	u.lines = append(u.lines, l)
}

func (u *unroller) addStep(step Value, way int) {
	l := line{instruction: step.instruction, immediate: step.immediate}
	l.sources = make([]*vector, 0, 3)
	for _, source := range step.sources() {
		if !u.isMask(source) {
			l.sources = append(l.sources, u.vectorOf(source, way))
			continue
		}
		if u.masks[way] != source {
			u.addStep(source, way)
		}
		l.mask = 1 + way
	}
	switch {
	case u.isMask(step):
		u.masks[way] = step
		l.mask = 1 + way
	case step.instruction == testMask:
		// One test takes two masks.
		if way%2 == 0 {
			return
		}
	case step.isAlarm && u.alarms == nil:
		u.alarms = l.sources[0]
		return
	case step.isAlarm:
		l.sources = append(l.sources, u.alarms)
		l.result = &vector{register: none}
		u.alarms = l.result
	default:
		l.result = &vector{register: none}
		u.results[inWay{step, way}] = l.result
	}
	u.add(l)
}

func (u *unroller) vectorOf(value Value, way int) *vector {
	if value.instruction != nil {
		return u.results[inWay{value, way}]
	}
	home := u.shifted(value.place, way)
	if u.loads[home] == nil {
		u.loads[home] = &vector{register: none, home: &home}
	}
	return u.loads[home]
}

// shifted moves a place from the first vector to that of a way.
func (g *Graph) shifted(p place, way int) place {
	bytes := way * g.vectorBytes
	p.offset += bytes / g.rowBytes * g.strides[p.array]
	if !p.isScalar {
		p.offset += bytes % g.rowBytes
	}
	return p
}
