// Package gmsh reads Gmsh's formats 2.2 and 4.1, as text or binary.
package gmsh

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/mesh"
	"github.com/stochwave/stochwave/swave/internal/textfile"
)

// MaxBytes limits a mesh file.
const MaxBytes = 2 << 30

// Read reads a mesh file.
func Read(path string) (*mesh.Mesh, error) {
	data, err := textfile.Read(path, MaxBytes)
	if err != nil {
		return nil, err
	}
	m, err := Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return m, nil
}

type reader struct {
	scanner
	// size is the bytes of a count or tag in format 4.1, and 0 in format 2.2.
	size   int
	points []mesh.Point
	byTag  map[int]int32
	// cells holds the elements of each dimension.
	cells [4][]mesh.Cell
}

// Parse makes a mesh of a file's elements of the highest dimension. Tags and groups play no part.
func Parse(data []byte) (m *mesh.Mesh, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			known, ok := cause.(fault)
			if !ok {
				panic(cause)
			}
			m, err = nil, known.error
		}
	}()
	r := &reader{scanner: scanner{data: textfile.Decode(data)}}
	for word := r.word(); len(word) > 0; word = r.word() {
		if word[0] != '$' {
			continue
		}
		switch r.section = string(word[1:]); {
		case r.section == "MeshFormat":
			r.format()
		case r.byTag == nil:
			r.skipSection()
		case r.section == "Nodes" && r.size > 0:
			r.nodes41()
		case r.section == "Elements" && r.size > 0:
			r.elements41()
		case r.section == "Nodes" || r.section == "ParametricNodes":
			r.nodes22()
		case r.section == "Elements":
			r.elements22()
		default:
			r.skipSection()
		}
		r.endSection()
	}
	return r.mesh()
}

func (r *reader) format() {
	r.order, r.byTag = nil, map[int]int32{}
	version, isBinary, size := r.numeral(), r.integer(0) != 0, r.integer(0)
	switch {
	case size != 8 && (size != 4 || version != "4.1"):
		r.damaged("its numbers have %d bytes", size)
	case version == "4.1":
		r.size = size
	case version != "2" && !strings.HasPrefix(version, "2."):
		r.fail("the file has Gmsh's format %.10q; save it with -format msh41 or -format msh22", version)
	}
	if isBinary {
		r.order = binary.LittleEndian
		r.endLine()
		if r.integer(4) != 1 {
			r.order = binary.BigEndian
		}
	}
}

func (r *reader) node(tag, parameters int) {
	if _, twice := r.byTag[tag]; twice {
		r.damaged("node %d is listed twice", tag)
	}
	r.byTag[tag] = int32(len(r.points))
	r.points = append(r.points, mesh.Point{r.float(), r.float(), r.float()})
	for range parameters {
		r.float()
	}
}

func (r *reader) nodes22() {
	count := r.count(0, "nodes")
	r.endLine()
	for range count {
		if r.node(r.integer(4), 0); r.section == "ParametricNodes" {
			dim, _ := r.integer(4), r.integer(4)
			for range dim % 3 {
				r.float()
			}
		}
	}
}

// blocks reads the head of a section of format 4.1, and calls read for each block.
func (r *reader) blocks(what string, read func(dim, kind, count int)) {
	r.endLine()
	blocks, _, _, _ := r.count(r.size, "blocks"), r.count(r.size, what), r.integer(r.size), r.integer(r.size)
	for range blocks {
		dim, _, kind := r.integer(4), r.integer(4), r.integer(4)
		read(dim, kind, r.count(r.size, what))
	}
}

func (r *reader) nodes41() {
	r.blocks("nodes", func(dim, parametric, count int) {
		var tags []int
		for range count {
			tags = append(tags, r.integer(r.size))
		}
		for _, tag := range tags {
			r.node(tag, dim*parametric)
		}
	})
}

func (r *reader) elements41() {
	r.blocks("elements", func(_, kind, count int) {
		for range count {
			r.integer(r.size)
			r.element(kind, r.size)
		}
	})
}

func (r *reader) elements22() {
	left := r.count(0, "elements")
	r.endLine()
	for left > 0 {
		kind, count, tags := 0, 1, 0
		if r.order != nil {
			kind, count, tags = r.integer(4), r.count(4, "elements"), r.count(4, "tags")
		}
		for range count {
			if r.integer(4); r.order == nil {
				kind, tags = r.integer(4), r.count(4, "tags")
			}
			for range tags {
				r.integer(4)
			}
			r.element(kind, 4)
		}
		left -= count
	}
}

func (r *reader) element(kind, size int) {
	dim := slices.Index([]int{15, 1, 2, 4}, kind)
	if name, known := map[int]string{3: "quadrilaterals", 5: "hexahedra", 6: "prisms", 7: "pyramids"}[kind]; known {
		r.fail("the mesh has %s, and only lines, triangles and tetrahedra work; mesh it again without Recombine and without extruded layers", name)
	} else if dim < 0 {
		r.fail("the mesh has higher-order cells (Gmsh's type %d), and only linear ones work; mesh it again with -order 1", kind)
	}
	var cell mesh.Cell
	for i := range dim + 1 {
		tag := r.integer(size)
		node, known := r.byTag[tag]
		if cell[i] = node; !known {
			r.damaged("an element uses node %d, which is not listed", tag)
		}
	}
	r.cells[dim] = append(r.cells[dim], cell)
}

func (r *reader) mesh() (*mesh.Mesh, error) {
	dim := 3
	for dim > 0 && len(r.cells[dim]) == 0 {
		dim--
	}
	switch {
	case r.byTag == nil:
		return nil, errors.New("this is no Gmsh mesh, for it has no $MeshFormat; make one with a command such as gmsh -2 shape.geo")
	case dim == 0:
		return nil, errors.New("the file has no lines, triangles or tetrahedra; check that it is whole, and that the domain is meshed and in a physical group")
	}
	// Format 2.2 repeats a cell for each physical group that it is in.
	seen := map[mesh.Cell]bool{}
	cells := slices.DeleteFunc(r.cells[dim], func(cell mesh.Cell) bool {
		slices.Sort(cell[:dim+1])
		repeated := seen[cell]
		seen[cell] = true
		return repeated
	})
	var spread mesh.Point
	for _, cell := range cells {
		for _, node := range cell[:dim+1] {
			for axis, x := range r.points[node].Minus(r.points[cells[0][0]]) {
				spread[axis] = max(spread[axis], math.Abs(x))
			}
		}
	}
	for axis := dim; axis < 3; axis++ {
		if spread[axis] > 1e-9*slices.Max(spread[:]) {
			return nil, errors.New([]string{
				1: "the lines form a curve, and not an interval along x; to mesh the area inside, use gmsh -2 and put the surface in a physical group",
				2: "the triangles form a curved surface, or one that is not parallel to the xy-plane; lay it flat, or mesh the volume with gmsh -3 and put it in a physical group",
			}[dim])
		}
		for i := range r.points {
			r.points[i][axis] = 0
		}
	}
	if err := mesh.CheckSize(float64(len(cells))); err != nil {
		return nil, err
	}
	return mesh.FromCells(dim, r.points, cells)
}
