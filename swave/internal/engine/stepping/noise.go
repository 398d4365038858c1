package stepping

import (
	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/noise/brownian"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/system"
)

// Noise returns Σⱼ eⱼ(x) times the mode's increment of that kind.
func (t *Trace) Noise(kind brownian.Kind) *expr.Node {
	m := t.System
	if m.ModeCount == 0 {
		return m.Graph.Const(0)
	}
	if _, isTable := m.Noise.(*system.ModeTable); isTable {
		return m.Graph.Opaque(&tableNoises[kind])
	}
	return m.Graph.Opaque(&filledNoises[kind])
}

// A graph tells payloads apart by their addresses, so each kind has one.
var (
	tableNoises  = [brownian.Kinds]tableNoise{{brownian.Plain}, {brownian.Weighted}, {brownian.SubMesh}}
	filledNoises = [brownian.Kinds]filledNoise{{brownian.Plain}, {brownian.Weighted}, {brownian.SubMesh}}
)

// noiseKind tells whether a node is one that Noise returned, and of which kind.
func noiseKind(n *expr.Node) (kind brownian.Kind, isNoise bool) {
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
type filledNoise struct{ kind brownian.Kind }

func (n *filledNoise) NewWhole(worker any) func([]lanes.Row, [][]lanes.Row) {
	s := worker.(*Stepper)
	fill := s.batch.Fill()
	return func(out []lanes.Row, _ [][]lanes.Row) { fill(out, s.increments[n.kind]) }
}

// tableNoise is a program.Source: the step sums the modes where it reads them, and stores no field.
type tableNoise struct{ kind brownian.Kind }

func (n *tableNoise) Combination(worker any) ([]float64, *[]lanes.Row) {
	s := worker.(*Stepper)
	return s.batch.System.Noise.(*system.ModeTable).Matrix(), &s.increments[n.kind]
}
