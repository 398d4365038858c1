package system

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/space/fem"
)

// TakeModes gives a model the white load or the covariance modes of one on a refined mesh, so that
// both see one noise. parents lists those of each refinement in between, from coarse to fine.
func (m *System) TakeModes(fine *System, parents [][][2]int32) {
	if own, isRough := m.Noise.(*roughNoise); isRough {
		own.white = fine.Noise.(*roughNoise).white
		own.finestNodes = fine.Space.Nodes()
		for _, pairs := range slices.Backward(parents) {
			own.restrictions = append(own.restrictions, newRestriction(pairs))
		}
		m.SetNoise(own)
		return
	}
	fineTable, isTable := fine.Noise.(*ModeTable)
	if m.Spec.Kernel == nil || !isTable {
		return
	}
	if m.Projected > 0 || m.RoughKernel {
		m.projectModes(fineTable, fine.Space, parents)
		m.KernelShare = fine.KernelShare
		return
	}
	table := newModeTable(m.Space.Nodes(), fineTable.modes)
	for j := range table.modes {
		table.setMode(j, atCoarseNodes(fineTable.mode(j), parents))
	}
	m.SetNoise(table)
}

// projectModes takes the L² projections of modes on a refinement of the model's mesh.
func (m *System) projectModes(fineTable *ModeTable, fine *fem.Space, parents [][][2]int32) {
	table := newModeTable(m.Space.Nodes(), fineTable.modes)
	for j := range table.modes {
		fineLoad := fine.Multiply(fine.Mass, fineTable.mode(j))
		table.setMode(j, m.Space.FromLoad(coarseLoad(fineLoad, parents)))
	}
	m.SetNoise(table)
	m.Projected = table.modes
}

// atCoarseNodes keeps a field's values at the nodes that the coarsest mesh has too.
func atCoarseNodes(values []float64, parents [][][2]int32) []float64 {
	for _, pairs := range slices.Backward(parents) {
		var atOldNodes []float64
		for node, pair := range pairs {
			if pair[0] == pair[1] {
				atOldNodes = append(atOldNodes, values[node])
			}
		}
		values = atOldNodes
	}
	return values
}

// coarseLoad turns ∫ f φᵢ on the finest mesh into the same on the coarsest.
func coarseLoad(load []float64, parents [][][2]int32) []float64 {
	for _, pairs := range slices.Backward(parents) {
		// The last node of a refinement is the last of the mesh before it.
		coarser := make([]float64, pairs[len(pairs)-1][0]+1)
		for node, pair := range pairs {
			coarser[pair[0]] += load[node] / 2
			coarser[pair[1]] += load[node] / 2
		}
		load = coarser
	}
	return load
}
