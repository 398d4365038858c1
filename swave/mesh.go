package swave

import (
	"errors"

	"github.com/stochwave/stochwave/swave/internal/mesh"
	"github.com/stochwave/stochwave/swave/internal/studyfile"
)

// Mesh describes a domain and its cells. Its faults are reported when a helper runs.
type Mesh struct{ spec studyfile.Mesh }

// Interval is (0, 1) in equal cells.
func Interval(cells int) Mesh { return Mesh{studyfile.Mesh{Cells: []int{cells}}} }

func (m Mesh) build() (*mesh.Mesh, error) {
	if len(m.spec.Cells) != 1 {
		return nil, errors.New("the problem has no mesh; add Mesh: swave.Interval(128), or cells = [128] under [mesh] in a study file")
	}
	return mesh.Grid(m.spec.Cells...)
}

// Geometry is a mesh as plain data. Fields in results follow the order of its points.
type Geometry struct {
	// Points has one, two or three coordinates for each node.
	Points [][]float64 `json:"points"`
	// Cells lists the nodes of each interval, triangle or tetrahedron, counted from 0.
	Cells [][]int `json:"cells"`
}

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
