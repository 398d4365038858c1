package system

import (
	"fmt"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/formula/expr"
)

// fewSines are always summed by a table.
const fewSines = 48

// discretiseModes interpolates the modes that the mesh resolves.
// The interpolant of any other would pose as a low mode, so it is projected.
func (m *System) discretiseModes() error {
	if m.Spec.Kernel != nil {
		return m.discretiseKernel()
	}
	if m.Spec.Rough != nil {
		return m.discretiseRough()
	}
	if err := CheckModes(len(m.Spec.Modes), float64(len(m.Spec.Mesh.Points))); err != nil {
		return err
	}
	modes, err := m.parseModes()
	if err != nil {
		return err
	}
	if sines, projected := m.findSines(modes); sines != nil && sines.beatsTable() {
		m.Projected += projected
		sines.table, err = m.tabulate(modes, sines.others)
		m.SetNoise(sines)
		return err
	}
	table, err := m.tabulateAll(modes)
	if err == nil {
		m.SetNoise(table)
	}
	return err
}

func modeName(j int) string { return fmt.Sprint("mode ", j+1) }

func (m *System) parseModes() (modes []*expr.Node, err error) {
	modes = make([]*expr.Node, len(m.Spec.Modes))
	for j, mode := range m.Spec.Modes {
		if modes[j], err = m.Parse(modeName(j), mode, OfPlace); err != nil {
			return nil, err
		}
	}
	return modes, nil
}

// findSines returns a noise that lacks only its table, and counts the sines that it projects.
// It returns nil unless the mesh is even and many modes are sines.
func (m *System) findSines(modes []*expr.Node) (sines *sineNoise, projected int) {
	if len(modes) <= fewSines {
		return nil, 0
	}
	l := newLattice(m.Spec.Mesh)
	if l == nil {
		return nil, 0
	}
	finder := m.newSineFinder(l)
	// On an interval the gauge passes just the sines that the lattice holds.
	isInterval := len(l.axes) == 1
	var terms []sineTerm
	var others []int
	for j, f := range modes {
		switch w, isSine := finder.find(f); {
		case isSine && l.holds(w) && (isInterval || m.resolves(f)):
			terms = append(terms, l.interpolate(j, w))
		case isSine && isInterval:
			terms = append(terms, l.project(j, w))
			projected++
		case !isSine && (f.Is(0) || finder.vanishes(f) && m.resolves(f)):
			terms = append(terms, sineTerm{mode: int32(j)})
		default:
			others = append(others, j)
		}
	}
	if len(terms) <= fewSines {
		return nil, 0
	}
	sines = newSineNoise(l, len(modes), terms)
	sines.others = others
	return sines, projected
}

func (m *System) resolves(f *expr.Node) bool {
	gauge := m.gauge()
	return gauge.resolves(m.evaluate(f, gauge.points, nil))
}

func (m *System) tabulateAll(modes []*expr.Node) (*ModeTable, error) {
	all := make([]int, len(modes))
	for j := range all {
		all[j] = j
	}
	return m.tabulate(modes, all)
}

// tabulate makes a table of the chosen modes.
func (m *System) tabulate(modes []*expr.Node, chosen []int) (*ModeTable, error) {
	grid := m.Spec.Mesh
	if err := checkTable(len(chosen), float64(len(grid.Points))); err != nil {
		return nil, err
	}
	table := newModeTable(len(grid.Points), len(chosen))
	for column, j := range chosen {
		// Projecting thousands of modes takes minutes.
		if ctx := m.Spec.Context; ctx != nil && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		values := m.evaluate(modes[j], grid.Points, nil)
		if isFinite(largestOf(values)) && !m.resolves(modes[j]) {
			values = m.project(modes[j])
			m.Projected++
		}
		node := slices.IndexFunc(values, func(x float64) bool { return !isFinite(x) })
		if node >= 0 {
			return nil, fmt.Errorf("%s is %v at %s; a mode must be finite at every node",
				modeName(j), values[node], grid.Place(grid.Points[node]))
		}
		table.setMode(column, values)
	}
	return table, nil
}
