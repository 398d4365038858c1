package stepping

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/program"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// phase is the first step or the later ones.
// A step ends by passing buffers round, not by copying them.
type phase struct {
	machine *program.Machine
	// sources hold each slot's new value. The slot takes over that buffer.
	sources []*lanes.Operand
	// copies fill the sources that stand in for outputs which the machine cannot give away.
	copies []fieldCopy
	// emptied are the sources that are no slots. Each gets the buffer of one of the discarded
	// slots, whose old value no slot takes.
	emptied, discarded []*lanes.Operand
	// inTransit holds the buffers while they change hands.
	inTransit [][]lanes.Row
}

type fieldCopy struct{ from, to *lanes.Operand }

func (s *Stepper) newPhase(machine *program.Machine) phase {
	ph := phase{machine: machine, inTransit: make([][]lanes.Row, len(s.state))}
	for slot := range s.state {
		source := machine.Output(slot)
		canGiveAway := machine.Rewrites(slot) || slices.Contains(s.state, source)
		if !canGiveAway || slices.Contains(ph.sources, source) {
			standIn := s.newField()
			ph.copies = append(ph.copies, fieldCopy{from: source, to: standIn})
			source = standIn
		}
		ph.sources = append(ph.sources, source)
		if !slices.Contains(s.state, source) {
			ph.emptied = append(ph.emptied, source)
		}
	}
	for _, slot := range s.state {
		if !slices.Contains(ph.sources, slot) {
			ph.discarded = append(ph.discarded, slot)
		}
	}
	return ph
}

// advance computes a step, and makes its results the state.
func (ph *phase) advance(state []*lanes.Operand) {
	ph.machine.Run()
	for _, c := range ph.copies {
		c.from.CopyTo(c.to.Rows)
	}
	for slot, source := range ph.sources {
		ph.inTransit[slot] = source.Rows
	}
	for i, source := range ph.emptied {
		source.Rows = ph.discarded[i].Rows
	}
	for slot, rows := range ph.inTransit {
		state[slot].Rows = rows
	}
}
