package x86

import "slices"

// lookAhead is how many of the waiting steps compete for the next turn.
const lookAhead = 64

// needed returns the steps on which a store or an alarm depends.
func (g *Graph) needed() []Value {
	isRead := map[Value]bool{}
	for _, s := range g.stores {
		isRead[s.args[0]] = true
	}
	var steps []Value
	for _, step := range slices.Backward(g.steps) {
		if isRead[step] || step.isAlarm {
			steps = append(steps, step)
			for _, source := range step.sources() {
				isRead[source] = true
			}
		}
	}
	slices.Reverse(steps)
	return steps
}

// timetable counts time in steps.
type timetable struct {
	now, dividerFreeAt int
	doneAt             map[Value]int
}

// start is the earliest time for a step, or never while one of its sources waits.
func (t *timetable) start(step Value) int {
	const never = 1 << 30
	start := t.now
	if step.busy > 0 {
		start = max(start, t.dividerFreeAt)
	}
	for _, source := range step.sources() {
		if source.instruction != nil && t.doneAt[source] == 0 {
			return never
		}
		start = max(start, t.doneAt[source])
	}
	return start
}

// next picks the first of the steps that can start soonest. The first division may jump the queue.
func (t *timetable) next(waiting []Value) (best int) {
	best = max(0, slices.IndexFunc(waiting, func(step Value) bool { return step.busy > 0 }))
	soonest := t.start(waiting[best])
	for i, step := range waiting {
		if start := t.start(step); step.busy == 0 && start < soonest {
			best, soonest = i, start
		}
	}
	return best
}

// schedule keeps the order of the steps, but starts divisions and roots early and fills the wait
// for them with other work. The processor cannot look that far ahead by itself.
func (g *Graph) schedule() (order []Value) {
	t := timetable{doneAt: map[Value]int{}}
	for waiting := g.needed(); len(waiting) > 0; {
		i := t.next(waiting[:min(len(waiting), lookAhead)])
		step := waiting[i]
		waiting = slices.Delete(waiting, i, i+1)
		order = append(order, step)
		start := t.start(step)
		t.now = start + 1
		t.doneAt[step] = t.now + step.busy
		t.dividerFreeAt = max(t.dividerFreeAt, start+step.busy)
	}
	return order
}
