package stepping

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/model/noise"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Noise returns Σⱼ eⱼ(x) times the mode's increment of that kind.
func (t *Trace) Noise(kind noise.Kind) *expr.Node {
	m := t.Model
	if m.ModeCount == 0 {
		return m.Graph.Const(0)
	}
	if _, isTable := m.Noise.(*model.ModeTable); isTable {
		return m.Graph.Opaque(&tableNoises[kind])
	}
	return m.Graph.Opaque(&filledNoises[kind])
}

// A graph tells payloads apart by their addresses, so each kind has one.
var (
	tableNoises  = [noise.Kinds]tableNoise{{noise.Plain}, {noise.Weighted}, {noise.SubMesh}}
	filledNoises = [noise.Kinds]filledNoise{{noise.Plain}, {noise.Weighted}, {noise.SubMesh}}
)

// noiseKind tells whether a node is one that Noise returned, and of which kind.
func noiseKind(n *expr.Node) (kind noise.Kind, isNoise bool) {
	switch payload := n.Payload.(type) {
	case *tableNoise:
		return payload.kind, true
	case *filledNoise:
		return payload.kind, true
	}
	return 0, false
}

func readsNoise(n *expr.Node) bool {
	_, isNoise := noiseKind(n)
	return isNoise
}

// filledNoise is a program.Whole: the model's noise fills a field before the step reads it.
type filledNoise struct{ kind noise.Kind }

func (n *filledNoise) NewWhole(worker any) func([]lanes.Row, [][]lanes.Row) {
	s := worker.(*Stepper)
	fill := s.batch.Fill()
	return func(out []lanes.Row, _ [][]lanes.Row) { fill(out, s.increments[n.kind]) }
}

// tableNoise is a program.Source: the step sums the modes where it reads them, and stores no field.
type tableNoise struct{ kind noise.Kind }

func (n *tableNoise) Combination(worker any) ([]float64, *[]lanes.Row) {
	s := worker.(*Stepper)
	return s.batch.Model.Noise.(*model.ModeTable).Matrix(), &s.increments[n.kind]
}
