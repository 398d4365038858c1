package swave

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/engine/moments"
	"github.com/stochwave/stochwave/swave/internal/engine/stepping"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/fem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// mesh builds the study's mesh. It checks all limits first by a count of the nodes, where that is
// known, and again once it is.
func (s Study) mesh() (*mesh.Mesh, error) {
	if size, known := s.Problem.Mesh.size(); known {
		if err := s.checkLimits(size); err != nil {
			return nil, err
		}
	}
	grid, err := s.Problem.Mesh.build(s.Problem.Parameters)
	if err != nil {
		return nil, err
	}
	if _, err := locateProbes(grid, s.Settings.Probes); err != nil {
		return nil, err
	}
	return grid, s.checkLimits(sizeOf(grid))
}

// model builds the system on the study's mesh.
func (s Study) model() (*model.Model, error) {
	grid, err := s.mesh()
	if err != nil {
		return nil, err
	}
	return s.Problem.discretise(grid)
}

// meshSize counts a mesh's cells, and at least its nodes.
type meshSize struct {
	dim          int
	cells, nodes float64
}

func sizeOf(grid *mesh.Mesh) meshSize {
	return meshSize{grid.Dim, float64(len(grid.Cells)), float64(len(grid.Points))}
}

func (size meshSize) refined(times int) meshSize {
	for range min(times, 64) {
		// Each edge gets a node, and there are at least as many as with one cell for each.
		size.nodes += size.cells * []float64{1: 1, 2: 1.5, 3: 1}[size.dim]
		size.cells *= math.Exp2(float64(size.dim))
	}
	return size
}

// size is not known for a mesh that is cut or faulty.
func (m Mesh) size() (size meshSize, known bool) {
	spec := m.spec
	if len(spec.Without) > 0 || len(spec.Cells) == 0 || len(spec.Cells) > 3 || slices.Min(spec.Cells) < 1 {
		return size, false
	}
	switch n := float64(spec.Cells[0]); strings.ToLower(spec.Shape) {
	case "disc":
		size = meshSize{2, 6 * n * n, 1 + 3*n*(n+1)}
	case "l-shape":
		size = meshSize{2, 1.5 * n * n, (n+1)*(n+1) - n*n/4}
	default:
		size = meshSize{len(spec.Cells), 1, 1}
		for axis, n := range spec.Cells {
			size.cells *= float64(axis+1) * float64(n)
			size.nodes *= float64(n) + 1
		}
	}
	return size.refined(spec.Refine), true
}

// checkLimits refuses at once what would be refused after the costly set-up.
func (s Study) checkLimits(size meshSize) error {
	settings, noise := s.Settings, s.Problem.Noise
	studied := size
	if settings.Refinements > 0 {
		studied = size.refined(settings.Refinements)
		size = studied.refined(referenceRefinements)
	}
	steps, values, err := s.recording(size.nodes)
	if err != nil {
		return err
	}
	modes := noise.sines + len(noise.modes)
	if s.isExact() {
		if err := moments.CheckSize(size.nodes, modes); err != nil {
			return err
		}
	}
	// Any run holds some fields of its own, whatever its scheme.
	const leastFields, bytesPerCell = 9, 200
	err = cmp.Or(
		mesh.CheckSize(size.cells),
		checkRecorded(values),
		model.CheckModes(modes, size.nodes),
		memory.Check(bytesPerCell*size.cells+leastFields*lanes.RowBytes*size.nodes+8*values),
	)
	if err != nil {
		return err
	}
	spec, err := s.Problem.spec(&mesh.Mesh{Dim: size.dim})
	if err != nil {
		return err
	}
	sketch, err := model.Sketch(spec)
	if err != nil || size.nodes <= fem.MaxSpectralNodes {
		return err
	}
	schemes := s.schemes()
	for i, scheme := range schemes {
		nodes := studied.nodes
		if isReference := i == 0 && settings.Reference == nil || i == len(schemes)-1 && settings.Reference != nil; isReference {
			nodes = size.nodes
		}
		if err := fem.CheckSpectralSize(nodes); err != nil && stepping.NeedsSpectrum(sketch, traced(scheme), steps) {
			return fmt.Errorf("%s: %w", nameOf(scheme), err)
		}
	}
	return nil
}

// recording returns the steps of the study's finest run, and the least that it records.
func (s Study) recording(nodes float64) (steps int, values float64, err error) {
	settings := s.Settings
	if s.Kind == convergenceStudy && settings.Refinements == 0 || s.Kind == exactConvergenceStudy {
		levels, reference, err := settings.levels(s.Problem.T)
		for _, level := range levels {
			values += float64(level * normCount * (1 + len(settings.Compare)))
		}
		if s.isExact() {
			return reference, values + normCount*float64(reference), err
		}
		return reference, values * (3 + lanes.Width), err
	}
	times, err := settings.schedule(s.Problem.T)
	if err != nil {
		return 0, 0, err
	}
	each := float64(3 * (energyParts + len(settings.Probes)))
	switch {
	case s.isExact():
		return times.steps, 3 * float64(times.steps), nil
	case s.Kind == pathStudy:
		each = 2 * nodes
	case settings.Fields:
		each += 3 * 2 * nodes
	}
	return times.steps, each * float64(times.count()), nil
}
