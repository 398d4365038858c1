// Package gmsh reads Gmsh's formats 2.2 and 4.1, as text or binary.
package gmsh

import (
	"encoding/binary"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/textfile"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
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
	// modelDim is the highest dimension of the entities and named groups, with or without cells.
	modelDim int
	// ofGeometry marks the nodes that are points of the geometry, such as centres of circles.
	ofGeometry map[int32]bool
}

// Parse makes a mesh of a file's elements of the highest dimension.
func Parse(data []byte) (m *mesh.Mesh, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			known, ok := cause.(fault)
			if !ok {
				panic(cause)
			}
			m = nil
			err = known.error
		}
	}()
	r := &reader{scanner: scanner{data: textfile.Decode(data)}, ofGeometry: map[int32]bool{}}
	if err := checkFormat(data, r.data); err != nil {
		return nil, err
	}
	for word := r.word(); len(word) > 0; word = r.word() {
		if word[0] != '$' {
			continue
		}
		r.section = string(word[1:])
		switch {
		case r.section == "MeshFormat":
			r.format()
		case r.byTag == nil:
			r.skipSection()
		case r.section == "Entities" && r.size > 0:
			r.entities41()
		case r.section == "PhysicalNames":
			r.physicalNames()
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
	r.order = nil
	r.byTag = map[int]int32{}
	version := r.numeral()
	isBinary := r.integer(0) != 0
	size := r.integer(0)
	switch {
	case version != "4.1" && version != "2" && !strings.HasPrefix(version, "2."):
		r.fail("%w", unreadVersion(version))
	case size != 8 && (size != 4 || version != "4.1"):
		r.damaged("its numbers have %d bytes", size)
	case version == "4.1":
		r.size = size
	}
	if isBinary {
		r.order = binary.LittleEndian
		r.endLine()
		if r.integer(4) != 1 {
			r.order = binary.BigEndian
		}
	}
}

func (r *reader) entities41() {
	r.endLine()
	for dim := range 4 {
		if r.count(r.size, "entities") > 0 {
			r.modelDim = max(r.modelDim, dim)
		}
	}
	r.skipSection()
}

// namedGroup matches a group's dimension, tag and name. These are text in binary files too.
var namedGroup = regexp.MustCompile(`(?m)^[ \t]*([23])[ \t]+\d+[ \t]+"`)

func (r *reader) physicalNames() {
	start := r.at
	r.skipSection()
	for _, group := range namedGroup.FindAllSubmatch(r.data[start:r.at], -1) {
		r.modelDim = max(r.modelDim, int(group[1][0]-'0'))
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
		r.node(r.integer(4), 0)
		if r.section == "ParametricNodes" {
			dim := r.integer(4)
			r.integer(4) // the entity's tag
			for range dim % 3 {
				r.float()
			}
		}
	}
}

// blocks reads the head of a section of format 4.1, and calls read for each block.
func (r *reader) blocks(what string, read func(dim, kind, count int)) {
	r.endLine()
	blocks := r.count(r.size, "blocks")
	r.count(r.size, what)
	r.integer(r.size) // the least tag
	r.integer(r.size) // the greatest tag
	for range blocks {
		dim := r.integer(4)
		r.integer(4) // the entity's tag
		kind := r.integer(4)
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
			if dim == 0 && count == 1 {
				r.ofGeometry[r.byTag[tag]] = true
			}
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
		// A binary file gives the kind and the number of tags once for a run of elements.
		var kind, tags int
		count := 1
		if r.order != nil {
			kind = r.integer(4)
			count = r.count(4, "elements")
			tags = r.count(4, "tags")
		}
		for range count {
			r.integer(4) // the element's number
			if r.order == nil {
				kind = r.integer(4)
				tags = r.count(4, "tags")
			}
			for range tags {
				r.integer(4)
			}
			r.element(kind, 4)
		}
		left -= count
	}
}

// simplexKinds holds Gmsh's numbers for a point, a line, a triangle and a tetrahedron.
var simplexKinds = []int{15, 1, 2, 4}

var otherLinearKinds = map[int]string{
	3: "quadrilaterals",
	5: "hexahedra",
	6: "prisms",
	7: "pyramids",
}

func (r *reader) refuseKind(kind int) {
	if name, known := otherLinearKinds[kind]; known {
		r.fail("the mesh has %s, and only lines, triangles and tetrahedra work; "+
			"mesh it again without Recombine and without extruded layers", name)
	}
	r.fail("the mesh has higher-order cells (Gmsh's type %d), and only linear ones work; "+
		"mesh it again with -order 1", kind)
}

func (r *reader) element(kind, size int) {
	dim := slices.Index(simplexKinds, kind)
	if dim < 0 {
		r.refuseKind(kind)
	}
	var cell mesh.Cell
	for i := range dim + 1 {
		tag := r.integer(size)
		node, known := r.byTag[tag]
		if !known {
			r.damaged("an element uses node %d, which is not listed", tag)
		}
		cell[i] = node
	}
	if dim == 0 {
		r.ofGeometry[cell[0]] = true
	}
	r.cells[dim] = append(r.cells[dim], cell)
}
