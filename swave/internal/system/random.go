package system

import (
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Law is that of Offset + Scale·X, for X standard normal or uniform on (0, 1).
type Law struct {
	Normal        bool
	Offset, Scale float64
}

// IsRandomVariable reports whether a node is one that is drawn for each sample.
func (m *Variables) IsRandomVariable(n *expr.Node) bool {
	_, random := m.Random[n.Name]
	return random
}

// IsRandom reports whether anything but the noise differs between samples.
func (m *System) IsRandom() bool {
	varies := func(f *expr.Node) bool { return f != nil && f.Contains(m.IsRandomVariable) }
	formulas := append(m.Sigmas(), m.U0, m.V0, m.F, m.Potential)
	return m.RandomMedium || slices.ContainsFunc(formulas, varies)
}

// draw keys each variable by its name, so that adding one leaves the others' values alone.
func (b *Batch) draw(first, count int) {
	b.generator.Select(first, count)
	var draws [2][1]lanes.Row
	for name, law := range b.System.Random {
		key := sha256.Sum256([]byte(name))
		counter := []lanes.Counter{{
			Step:   binary.BigEndian.Uint32(key[:]),
			Index:  binary.BigEndian.Uint32(key[4:]),
			Stream: b.Level.VariableStream(),
		}}
		if law.Normal {
			b.generator.Normals(draws[0][:], draws[1][:], counter)
		} else {
			b.generator.Uniforms(draws[0][:], draws[1][:], counter)
		}
		values := &b.random[name].Rows[0]
		for lane, x := range draws[0][0] {
			values[lane] = law.Offset + law.Scale*x
		}
	}
}
