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

// planPool gives each intermediate field a place in a pool, which it leaves after the last pass
// that reads it.
func (p *Plan) planPool() {
	lastRead := map[*expr.Node]int{}
	for i, pass := range p.passes {
		for _, in := range slices.Concat(pass.tiled, pass.whole) {
			for _, n := range in.reads() {
				lastRead[n] = i
			}
		}
	}
	p.placeOf = map[*expr.Node]int{}
	var busyUntil []int
	for i := 1; i < len(p.passes); i++ {
		for _, in := range slices.Concat(p.passes[i].tiled, p.passes[i].whole) {
			for _, n := range in.outs {
				if !p.kept[n] || slices.Contains(p.outputs, n) {
					continue
				}
				place := slices.IndexFunc(busyUntil, func(pass int) bool { return pass < i })
				if place < 0 {
					place = len(busyUntil)
					busyUntil = append(busyUntil, 0)
				}
				busyUntil[place] = max(i, lastRead[n])
				p.placeOf[n] = place
			}
		}
	}
	p.Pooled = len(busyUntil)
}
