package stepping

import (
	"sync"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Noise returns Σⱼ eⱼ(x) times the mode's increment of that kind, for one term of the diffusion.
func (t *Trace) Noise(term int, kind brownian.Kind) *expr.Node {
	g := t.System.Graph
	law := t.System.Diffusion[term].Noise
	switch {
	case law == nil || law.Modes() == 0:
		return g.Const(0)
	case law.Structure().Table != nil:
		return g.Opaque(canonical(tableNoise{increment{term, kind}}))
	}
	return g.Opaque(canonical(filledNoise{increment{term, kind}}))
}

var payloads sync.Map

// canonical gives equal payloads one address, by which a graph tells them apart.
func canonical[T comparable](payload T) *T {
	known, _ := payloads.LoadOrStore(payload, &payload)
	return known.(*T)
}

// increment is in the payload of each node that Noise returns.
type increment struct {
	term int
	kind brownian.Kind
}

func (i increment) incrementKind() brownian.Kind { return i.kind }

type noisePayload interface{ incrementKind() brownian.Kind }

func readsNoise(n *expr.Node) bool {
	_, isNoise := n.Payload.(noisePayload)
	return isNoise
}

// filledNoise is a program.Whole: the noise fills a field before the step reads it.
type filledNoise struct{ increment }

func (n *filledNoise) NewWhole(worker any) func([]lanes.Row, [][]lanes.Row) {
	s := worker.(*Stepper)
	fill := s.batch.Fill(n.term)
	return func(out []lanes.Row, _ [][]lanes.Row) { fill(out, s.ofTerm[n.term][n.kind]) }
}

// tableNoise is a program.Source: the step sums the modes where it reads them, and stores no field.
type tableNoise struct{ increment }

func (n *tableNoise) Combination(worker any) ([]float64, *[]lanes.Row) {
	s := worker.(*Stepper)
	return s.Plan.System.Diffusion[n.term].Noise.Structure().Table, &s.ofTerm[n.term][n.kind]
}

// shareOutIncrements points each term at its own among the current increments.
func (s *Stepper) shareOutIncrements() {
	for kind, all := range s.increments {
		for term := 0; term < len(s.ofTerm) && len(all) > 0; term++ {
			s.ofTerm[term][kind] = all[s.firstModes[term]:s.firstModes[term+1]]
		}
	}
}
