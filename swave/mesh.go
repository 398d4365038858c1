package swave

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/memory"
	"github.com/stochwave/stochwave/swave/internal/files/gmsh"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
	"github.com/stochwave/stochwave/swave/internal/model"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// Mesh describes a domain and its cells. Its faults are reported when a helper runs.
// In whatever order they are asked for, a mesh is first scaled, then cut, then refined.
type Mesh struct {
	spec studyfile.Mesh
	err  error
}

func boxes(shape string, cells ...int) Mesh {
	return Mesh{spec: studyfile.Mesh{Shape: shape, Cells: cells}}
}

// Interval is (0, 1) in equal cells.
func Interval(cells int) Mesh { return boxes("", cells) }

// GradedInterval is (0, 1) with the nodes (i/cells)^power, which crowd towards 0 for a power above 1.
func GradedInterval(cells int, power float64) Mesh {
	return Mesh{spec: studyfile.Mesh{Cells: []int{cells}, Grading: &power}}
}

// Rectangle is the unit square in nx × ny boxes of two triangles. Scaled gives it other sides.
func Rectangle(nx, ny int) Mesh { return boxes("", nx, ny) }

// Box is the unit cube in nx × ny × nz boxes of six tetrahedra. Scaled gives it other sides.
func Box(nx, ny, nz int) Mesh { return boxes("", nx, ny, nz) }

// Disc is the unit disc round the origin, in that many rings of triangles.
func Disc(rings int) Mesh { return boxes("disc", rings) }

// LShape is the unit square without its upper right quarter, with an even number of cells along each long side.
func LShape(cells int) Mesh { return boxes("l-shape", cells) }

// MeshFile reads a Gmsh file of format 2.2 or 4.1. Results record the mesh itself, and not the file's name.
func MeshFile(path string) Mesh { return Mesh{}.withFile(path) }

func (m Mesh) withFile(path string) Mesh {
	grid, err := gmsh.Read(path)
	if m.spec.File, m.err = "", err; err == nil {
		g := geometryOf(grid)
		m.spec.Points, m.spec.Elements = g.Points, g.Cells
	}
	return m
}

// Scaled multiplies the coordinates by a factor for each axis, or by one for all.
func (m Mesh) Scaled(factors ...float64) Mesh {
	if m.spec.Scale != nil {
		m.err = cmp.Or(m.err, errors.New("the mesh is scaled twice; give the product of the factors once"))
	}
	m.spec.Scale = factors
	return m
}

// Without removes the cells at whose centre a condition such as "hypot(x-0.5, y-0.5) < 0.1" holds. u is 0 on the new boundary too.
func (m Mesh) Without(condition string) Mesh {
	m.spec.Without = append(slices.Clip(m.spec.Without), studyfile.Formula(condition))
	return m
}

// Refined halves all edges that many times. The domain stays the same polygon.
func (m Mesh) Refined(times int) Mesh {
	m.spec.Refine += times
	return m
}

// checkMeshSize refuses a mesh of that many cells and refinements before it is built.
func checkMeshSize(cells float64, dim, refinements int) error {
	const bytesPerCell = 200
	if refinements < 0 {
		return fmt.Errorf("the mesh is to be refined %d times; give 0 or more", refinements)
	}
	cells *= math.Pow(2, float64(dim)*float64(refinements))
	return cmp.Or(mesh.CheckSize(cells), memory.Check(bytesPerCell*cells))
}

func (m Mesh) build(parameters map[string]float64) (*mesh.Mesh, error) {
	grid, err := m.base()
	if err != nil {
		return nil, err
	}
	spec := m.spec
	if n := len(spec.Scale); n > 1 && n != grid.Dim || slices.ContainsFunc(spec.Scale, func(x float64) bool { return !(x >= 1e-20 && x <= 1e20) }) {
		return nil, fmt.Errorf("the mesh's scale is %v; give one positive factor, or %d", spec.Scale, grid.Dim)
	}
	if power := spec.Grading; power != nil {
		if !(*power >= 0.1 && *power <= 10) || spec.Shape != "" || spec.Points != nil {
			return nil, fmt.Errorf("the grading is %v; give a power between 0.1 and 10, on an interval, rectangle or box", *power)
		}
		grid, err = grid.Moved(func(_ int, x float64) float64 { return math.Pow(x, *power) })
	}
	if len(spec.Scale) > 0 && err == nil {
		grid, err = grid.Moved(func(axis int, x float64) float64 { return x * spec.Scale[axis%len(spec.Scale)] })
	}
	for i := 0; i < len(spec.Without) && err == nil; i++ {
		grid, err = model.Cut(grid, functionOf(spec.Without[i]).build, parameters)
	}
	if err == nil {
		err = checkMeshSize(float64(len(grid.Cells)), grid.Dim, spec.Refine)
	}
	for i := 0; i < spec.Refine && err == nil; i++ {
		grid, _, err = grid.Refine()
	}
	return grid, err
}

func (m Mesh) base() (*mesh.Mesh, error) {
	spec, shape := m.spec, strings.ToLower(m.spec.Shape)
	switch {
	case len(spec.Points) > 0 && (len(spec.Cells) > 0 || shape != ""):
		return nil, errors.New("the mesh has both cells and a file or points; keep one")
	case len(spec.Points) > 0:
		return Geometry{spec.Points, spec.Elements}.mesh()
	case len(spec.Cells) == 0:
		return nil, errors.New("the problem has no mesh; add Mesh: swave.Interval(128), or cells = [128] under [mesh] in a study file")
	case shape == "disc" && len(spec.Cells) == 1:
		return mesh.Disc(spec.Cells[0])
	case shape == "l-shape" && len(spec.Cells) == 1:
		return mesh.LShape(spec.Cells[0])
	case shape != "":
		return nil, fmt.Errorf("the mesh's shape is %.40q; write \"disc\" or \"l-shape\" with one number of cells, or leave it out for a box", spec.Shape)
	}
	cells := 1.0
	for axis, n := range spec.Cells {
		cells *= float64(axis+1) * float64(max(n, 0))
	}
	if err := checkMeshSize(cells, len(spec.Cells), spec.Refine); err != nil {
		return nil, err
	}
	return mesh.Grid(spec.Cells...)
}

// Geometry is a mesh as plain data. Fields in results follow the order of its points.
type Geometry struct {
	// Points has one, two or three coordinates for each node.
	Points [][]float64 `json:"points"`
	// Cells lists the nodes of each interval, triangle or tetrahedron, counted from 0.
	Cells [][]int `json:"cells"`
}

// Mesh returns the geometry as the mesh of a problem.
func (g Geometry) Mesh() Mesh { return Mesh{spec: studyfile.Mesh{Points: g.Points, Elements: g.Cells}} }

func (g Geometry) mesh() (*mesh.Mesh, error) { return mesh.FromLists(g.Points, g.Cells) }

func geometryOf(grid *mesh.Mesh) Geometry {
	g := Geometry{make([][]float64, len(grid.Points)), make([][]int, len(grid.Cells))}
	for i, point := range grid.Points {
		g.Points[i] = point[:grid.Dim:grid.Dim]
	}
	for i := range g.Cells {
		g.Cells[i] = make([]int, grid.Dim+1)
		for j, node := range grid.Corners(i) {
			g.Cells[i][j] = int(node)
		}
	}
	return g
}
