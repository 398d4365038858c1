package program

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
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

// planPool finds room for each whole field. The first choice is the field of a spent variable,
// which the cache still holds. Other intermediate fields get a place in a pool.
func (p *Plan) planPool(spent []*expr.Node) {
	var run []instruction
	for _, pass := range p.passes[1:] {
		run = slices.Concat(run, pass.tiled, pass.whole)
	}
	// Instructions count from 1, so that 0 stands for a field that is never read.
	lastRead := map[*expr.Node]int{}
	for i, in := range run {
		for _, n := range in.reads() {
			lastRead[n] = i + 1
		}
	}
	for _, n := range p.outputs {
		lastRead[n] = len(run) + 1
	}
	p.overwrites = map[*expr.Node]*expr.Node{}
	p.placeOf = map[*expr.Node]int{}
	spentUntil := lists.Map(spent, func(variable *expr.Node) int { return lastRead[variable] })
	var pooledUntil []int
	for i, in := range run {
		at := i + 1
		for _, n := range in.outs {
			if !p.kept[n] {
				continue
			}
			until := max(at, lastRead[n])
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
	}
	p.Pooled = len(pooledUntil)
}

// lastFreed returns the place that the instruction may write to and that was read last, or −1.
func lastFreed(busyUntil []int, at int, in instruction) int {
	// Plain arithmetic reads a number before it writes to the same place.
	mayOverwriteInput := in.repair == nil && in.op.IsArithmetic()
	best := -1
	for place, until := range busyUntil {
		isFree := until < at || until == at && mayOverwriteInput
		if isFree && (best < 0 || busyUntil[best] < until) {
			best = place
		}
	}
	return best
}
