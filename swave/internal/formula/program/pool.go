package program

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Pool holds the fields of intermediate values. Machines that never run at once may share one.
type Pool struct{ fields [][]lanes.Row }

func (p *Pool) field(place, nodes int) []lanes.Row {
	for len(p.fields) <= place {
		p.fields = append(p.fields, lanes.NewField(nodes))
	}
	return p.fields[place]
}

// moment orders the instructions of a run.
type moment struct{ pass, index int }

func (m moment) before(other moment) bool {
	return m.pass < other.pass || m.pass == other.pass && m.index < other.index
}

// eachInstruction visits those of a run in their order.
func (p *Plan) eachInstruction(visit func(at moment, in instruction)) {
	for i := 1; i < len(p.passes); i++ {
		for j, in := range slices.Concat(p.passes[i].tiled, p.passes[i].whole) {
			visit(moment{i, j}, in)
		}
	}
}

// planPool finds room for each whole field. The first choice is the field of a spent variable,
// which the cache still holds. Other intermediate fields get a place in a pool.
func (p *Plan) planPool(spent []*expr.Node) {
	lastRead := map[*expr.Node]moment{}
	p.eachInstruction(func(at moment, in instruction) {
		for _, n := range in.reads() {
			lastRead[n] = at
		}
	})
	for _, n := range p.outputs {
		lastRead[n] = moment{pass: len(p.passes)}
	}
	p.overwrites = map[*expr.Node]*expr.Node{}
	p.placeOf = map[*expr.Node]int{}
	var spentUntil, pooledUntil []moment
	for _, variable := range spent {
		spentUntil = append(spentUntil, lastRead[variable])
	}
	p.eachInstruction(func(at moment, in instruction) {
		for _, n := range in.outs {
			if !p.kept[n] {
				continue
			}
			until := at
			if at.before(lastRead[n]) {
				until = lastRead[n]
			}
			if place := lastFreed(spentUntil, at, in); place >= 0 {
				spentUntil[place] = until
				p.overwrites[n] = spent[place]
				continue
			}
			if slices.Contains(p.outputs, n) {
				continue
			}
			place := lastFreed(pooledUntil, at, in)
			if place < 0 {
				place = len(pooledUntil)
				pooledUntil = append(pooledUntil, at)
			}
			pooledUntil[place] = until
			p.placeOf[n] = place
		}
	})
	p.Pooled = len(pooledUntil)
}

// lastFreed returns the place that the instruction may write to and that was read last, or −1.
func lastFreed(busyUntil []moment, at moment, in instruction) int {
	// Plain arithmetic reads a number before it writes to the same place.
	mayOverwriteInput := in.repair == nil && in.op.IsArithmetic()
	best := -1
	for place, until := range busyUntil {
		isFree := until.before(at) || until == at && mayOverwriteInput
		if isFree && (best < 0 || busyUntil[best].before(until)) {
			best = place
		}
	}
	return best
}
