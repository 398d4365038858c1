package swave

import (
	"cmp"
	"errors"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// referenceRefinements is how often the reference mesh is refined beyond the finest of a study.
const referenceRefinements = 2

func (c *convergence) inSpace() bool { return c.study.Settings.Refinements > 0 }

func (c *convergence) addRunsInSpace() error {
	problem, settings := c.study.Problem, c.study.Settings
	if len(settings.Steps) > 0 || settings.ReferenceStep != 0 {
		return errors.New("a study of refinements runs all meshes with one Step; remove Steps and ReferenceStep")
	}
	grid, err := c.study.mesh()
	if err != nil {
		return err
	}
	depth := settings.Refinements + referenceRefinements
	steps, err := countSteps("step", settings.Step, problem.T)
	if err = cmp.Or(err, checkMeshSize(float64(len(grid.Cells)), grid.Dim, depth)); err != nil {
		return err
	}
	grids, models := []*mesh.Mesh{grid}, make([]*model.Model, depth+1)
	c.parents = make([][][2]int32, depth)
	for level := range depth {
		if grid, c.parents[level], err = grid.Refine(); err != nil {
			return err
		}
		grids = append(grids, grid)
	}
	for level, grid := range slices.Backward(grids) {
		if models[level], err = problem.discretise(grid); err != nil {
			return err
		}
		if level < depth {
			models[level].TakeModes(models[depth], c.parents[level:])
		}
	}
	err = c.add(models[depth], c.reference(), steps)
	for _, scheme := range c.schemes {
		for _, m := range models[:settings.Refinements+1] {
			err = cmp.Or(err, c.add(m, scheme, steps))
		}
	}
	return err
}

// newProlongation returns a worker's way to interpolate a run's field on the reference mesh.
func (c *convergence) newProlongation() func(run int, field []lanes.Row) []lanes.Row {
	buffers := convert(c.parents, func(parents [][2]int32) []lanes.Row { return make([]lanes.Row, len(parents)) })
	return func(run int, field []lanes.Row) []lanes.Row {
		for level := (run - 1) % (c.study.Settings.Refinements + 1); level < len(c.parents); level++ {
			for node, pair := range c.parents[level] {
				a, b, out := &field[pair[0]], &field[pair[1]], &buffers[level][node]
				for lane := range out {
					out[lane] = (a[lane] + b[lane]) / 2
				}
			}
			field = buffers[level]
		}
		return field
	}
}
