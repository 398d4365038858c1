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

// schedule keeps the order of the steps, but starts divisions and roots early and fills the wait
// for them with other work. The processor cannot look that far ahead by itself.
func (g *Graph) schedule() (order []Value) {
	waiting := g.needed()
	doneAt := map[Value]int{}
	now, dividerFreeAt := 0, 0
	// rank is least for the step that should come next.
	rank := func(step Value) (start, priority int, possible bool) {
		start, priority = now, 1
		if step.busy > 0 {
			start, priority = max(now, dividerFreeAt), 0
		}
		for _, source := range step.sources() {
			if source.instruction != nil && doneAt[source] == 0 {
				return 0, 0, false
			}
			start = max(start, doneAt[source])
		}
		return start, priority, true
	}
	for len(waiting) > 0 {
		best := 0
		bestStart, bestPriority, _ := rank(waiting[0])
		for i, step := range waiting[:min(len(waiting), lookAhead)] {
			start, priority, possible := rank(step)
			if possible && (start < bestStart || start == bestStart && priority < bestPriority) {
				best, bestStart, bestPriority = i, start, priority
			}
		}
		step := waiting[best]
		waiting = slices.Delete(waiting, best, best+1)
		order = append(order, step)
		now = bestStart + 1
		doneAt[step] = now + step.busy
		dividerFreeAt = max(dividerFreeAt, bestStart+step.busy)
	}
	return order
}
