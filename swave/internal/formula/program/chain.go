package program

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// These bound the search for chains that fit the registers,
// which would take a huge formula longer than it saves.
const (
	longestChain = 40
	longestPass  = 500
)

func isArithmetic(in instruction) bool {
	_, isSource := in.outs[0].Payload.(Source)
	return isSource || in.op.IsArithmetic()
}

// functionsFirst moves sin, exp and their like as early as their arguments allow,
// which leaves the arithmetic in long chains.
func functionsFirst(instructions []instruction) (ordered []instruction) {
	maker := map[*expr.Node]int{}
	placed := make([]bool, len(instructions))
	for i, in := range instructions {
		for _, n := range in.outs {
			maker[n] = i
		}
	}
	var place func(i int)
	place = func(i int) {
		if placed[i] {
			return
		}
		placed[i] = true
		for _, n := range instructions[i].ins {
			if earlier, here := maker[n]; here {
				place(earlier)
			}
		}
		ordered = append(ordered, instructions[i])
	}
	for _, all := range []bool{false, true} {
		for i, in := range instructions {
			if all || !isArithmetic(in) {
				place(i)
			}
		}
	}
	return ordered
}

// chained replaces runs of arithmetic actions by single loops, where the processor allows.
func (m *Machine) chained(
	instructions []instruction, actions []action, lastReader map[*expr.Node]int,
) (result []action) {
	if len(actions) > longestPass {
		return actions
	}
	for start := 0; start < len(actions); {
		end := start
		for end < min(len(actions), start+longestChain) && actions[end].chains {
			end++
		}
		next := actions[start]
		for ; end > start+1; end-- {
			links := make([]lanes.Link, end-start)
			for i := range links {
				n := instructions[start+i].outs[0]
				links[i] = actions[start+i].Link
				links[i].Stored = m.plan.kept[n] || lastReader[n] >= end
			}
			if loop := lanes.Chain(links); loop != nil {
				next = action{run: loop}
				break
			}
		}
		result = append(result, next)
		start = max(end, start+1)
	}
	return result
}
