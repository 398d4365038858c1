package problem

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/lists"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Mesh is the table [mesh].
type Mesh struct {
	Cells    []int       `json:"cells,omitempty"`
	Shape    string      `json:"shape,omitempty"`
	File     string      `json:"file,omitempty"`
	Grading  *float64    `json:"grading,omitempty"`
	Scale    []float64   `json:"scale,omitempty"`
	Without  []Formula   `json:"without,omitempty"`
	Refine   int         `json:"refine,omitempty"`
	Points   [][]float64 `json:"points,omitempty"`
	Elements [][]int     `json:"elements,omitempty"`
	// Groups lists the facets of each named group, by the numbers of Points.
	Groups map[string][][]int `json:"groups,omitempty"`
	// Joins lists the periodic pairs of facets: the nodes of one, and then their originals.
	Joins  [][]int `json:"joins,omitempty"`
	Origin *Origin `json:"origin,omitempty"`

	// Numbered holds a file's named groups under their numbers. Only those in use are stored.
	Numbered map[string][][]int `json:"-"`

	// Fault is one that was found while the mesh was described, such as a missing file.
	Fault error `json:"-"`
}

// BuildMesh grades, scales, cuts and refines the problem's mesh, in this order.
func (p Problem) BuildMesh() (*mesh.Mesh, error) {
	m := p.Mesh
	m.Groups = p.Groups()
	if m.Refine < 0 {
		return nil, fmt.Errorf("the mesh is to be refined %d times; give 0 or more", m.Refine)
	}
	grid, err := m.base()
	if err == nil && m.Grading != nil {
		grid, err = m.graded(grid)
	}
	if err == nil && len(m.Scale) > 0 {
		grid, err = m.scaled(grid)
	}
	for i := 0; i < len(m.Without) && err == nil; i++ {
		grid, err = p.cut(grid, m.Without[i])
	}
	if err == nil {
		err = cmp.Or(SizeOf(grid).Refined(m.Refine).Check(), p.Noise.checkSines(grid))
	}
	for i := 0; i < m.Refine && err == nil; i++ {
		grid, _, err = grid.Refine()
	}
	return grid, err
}

func (m Mesh) base() (*mesh.Mesh, error) {
	if size, known := m.baseSize(); known {
		if err := size.Check(); err != nil {
			return nil, err
		}
	}
	switch shape := strings.ToLower(m.Shape); {
	case len(m.Points) > 0 && (len(m.Cells) > 0 || shape != ""):
		return nil, errors.New("the mesh has both cells and a file or points; keep one")
	case len(m.Points) > 0:
		return mesh.FromGroupedLists(m.Points, m.Elements, m.Groups, m.Joins)
	case len(m.Groups) > 0 || len(m.Joins) > 0:
		return nil, errors.New("the mesh has groups or joins but no points for them to name; " +
			"remove them, or give points and elements")
	case len(m.Cells) == 0:
		return nil, errors.New("the problem has no mesh; " +
			"add Mesh: swave.Interval(128), or cells = [128] under [mesh] in a study file")
	case shape == "disc" && len(m.Cells) == 1:
		return mesh.Disc(m.Cells[0])
	case shape == "l-shape" && len(m.Cells) == 1:
		return mesh.LShape(m.Cells[0])
	case shape == "sphere" && len(m.Cells) == 1:
		return mesh.Sphere(m.Cells[0])
	case shape != "":
		return nil, fmt.Errorf("the mesh's shape is %.40q; write \"disc\", \"l-shape\" or "+
			"\"sphere\" with one number of cells, or leave it out for a box", m.Shape)
	}
	return mesh.Grid(m.Cells...)
}

func (m Mesh) graded(grid *mesh.Mesh) (*mesh.Mesh, error) {
	power := *m.Grading
	if !(power >= 0.1 && power <= 10) || m.Shape != "" || m.Points != nil {
		return nil, fmt.Errorf("the grading is %v; "+
			"give a power between 0.1 and 10, on an interval, rectangle or box", power)
	}
	return grid.Moved(func(_ int, x float64) float64 { return math.Pow(x, power) })
}

func (m Mesh) scaled(grid *mesh.Mesh) (*mesh.Mesh, error) {
	count := len(m.Scale)
	outOfRange := func(factor float64) bool { return !(factor >= 1e-20 && factor <= 1e20) }
	if count > 1 && count != grid.Axes() || slices.ContainsFunc(m.Scale, outOfRange) {
		return nil, fmt.Errorf("the mesh's scale is %v; "+
			"give one factor between 1e-20 and 1e20, or %d", m.Scale, grid.Axes())
	}
	return grid.Scaled(mesh.Point{m.Scale[0], m.Scale[1%count], m.Scale[2%count]})
}

// Geometry is a mesh as plain lists.
type Geometry struct {
	Points [][]float64 `json:"points"`
	Cells  [][]int     `json:"cells"`
}

// GeometryOf lists a mesh's points and cells.
func GeometryOf(grid *mesh.Mesh) Geometry {
	g := Geometry{make([][]float64, len(grid.Points)), make([][]int, len(grid.Cells))}
	for i, point := range grid.Points {
		g.Points[i] = slices.Clip(point[:grid.Axes()])
	}
	for i := range g.Cells {
		g.Cells[i] = make([]int, grid.Dim+1)
		for j, node := range grid.Corners(i) {
			g.Cells[i][j] = int(node)
		}
	}
	return g
}

// GroupsOf lists the facets of groups, for Mesh.Groups. It is nil if there are none.
func GroupsOf(grid *mesh.Mesh, groups map[string][]mesh.Facet) map[string][][]int {
	if len(groups) == 0 {
		return nil
	}
	return lists.MapValues(groups, func(facets []mesh.Facet) [][]int {
		return append([][]int{}, Outline{Mesh: grid}.Nodes(facets)...)
	})
}

// JoinsOf lists a mesh's joins, for Mesh.Joins.
func JoinsOf(grid *mesh.Mesh) (joins [][]int) {
	for _, join := range grid.Joins {
		joins = append(joins, slices.Concat(Outline{Mesh: grid}.Nodes(join[:])...))
	}
	return joins
}

// IsSound reports whether the lists form a mesh that uses all their points.
func (g Geometry) IsSound() bool {
	grid, err := mesh.FromLists(g.Points, g.Cells)
	return err == nil && len(grid.Points) == len(g.Points)
}
