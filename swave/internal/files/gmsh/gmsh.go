// Package gmsh reads Gmsh's formats 2.2 and 4.1, as text or binary.
//
// A reader collects the sections, and keeps the corners of each element. The elements of the
// highest dimension are split into simplices and become the mesh; the physical groups of one
// dimension less become its named facets. A file of another program is refused by the name of its
// format.
package gmsh

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/base/textfile"
	"github.com/stochwave/stochwave/swave/internal/problem"
	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

const MaxBytes = 2 << 30

// File is the mesh of a file, and what had to be done to get it.
type File struct {
	*mesh.Mesh
	Origin problem.Origin
	// Numbered holds the groups that have names once more, under their numbers.
	Numbered map[string][]mesh.Facet
}

func Read(path string) (*File, error) {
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
	// elements holds those of each dimension.
	elements [4][]element
	// names holds those of the physical groups, and physical the groups of each entity.
	names    map[label]string
	physical map[label][]int
	// turned marks the faces that avoid the diagonal from their lowest node for a pyramid's sake.
	turned map[[4]int32]bool
	// modelDim is the highest dimension of the entities and named groups, with or without cells.
	modelDim int
	// explained marks the nodes that need be no corners: points of the geometry, such as centres
	// of circles, and the further nodes of higher orders.
	explained map[int32]bool
	// sides maps the nodes of each periodic entity to those that they are images of.
	sides []map[int32]int32
	// partitions holds those that have cells of each dimension. Format 2.2 has no partitionCount.
	partitions     [4]map[int]bool
	partitionCount int
}

// Parse makes a mesh of a file's elements of the highest dimension.
func Parse(data []byte) (*File, error) {
	r := &reader{
		scanner:   scanner{data: textfile.Decode(data)},
		names:     map[label]string{},
		physical:  map[label][]int{},
		explained: map[int32]bool{},
	}
	if err := checkFormat(data, r.data); err != nil {
		return nil, err
	}
	if err := faultOf(r.sections); err != nil {
		return nil, err
	}
	return r.file()
}

func (r *reader) sections() {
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
		case r.section == "PartitionedEntities" && r.size > 0:
			r.partitionedEntities41()
		case r.section == "Periodic":
			r.leniently(r.periodic)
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
func (r *reader) blocks(what string, read func(dim, entity, kind, count int)) {
	r.endLine()
	blocks := r.count(r.size, "blocks")
	r.count(r.size, what)
	r.integer(r.size) // the least tag
	r.integer(r.size) // the greatest tag
	for range blocks {
		dim := r.integer(4)
		entity := r.integer(4)
		kind := r.integer(4)
		read(dim, entity, kind, r.count(r.size, what))
	}
}

func (r *reader) nodes41() {
	r.blocks("nodes", func(dim, _, parametric, count int) {
		var tags []int
		for range count {
			tags = append(tags, r.integer(r.size))
		}
		for _, tag := range tags {
			r.node(tag, dim*parametric)
			if dim == 0 && count == 1 {
				r.explained[r.byTag[tag]] = true
			}
		}
	})
}

func (r *reader) elements41() {
	r.blocks("elements", func(_, entity, kind, count int) {
		for range count {
			r.integer(r.size)
			r.element(kind, entity, r.size)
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
			// The group and the entity come first, and then the count and the list of partitions.
			var first [4]int
			for i := range tags {
				if tag := r.integer(4); i < len(first) {
					first[i] = tag
				}
			}
			dim := r.element(kind, first[0], 4)
			r.notePartition(dim, first[3])
		}
		left -= count
	}
}
