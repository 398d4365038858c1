package gmsh

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/space/mesh"
)

// label identifies an entity or a physical group: each dimension has its own tags.
type label struct{ dim, tag int }

// namedGroup matches a group's dimension, tag and name. These are text in binary files too.
var namedGroup = regexp.MustCompile(`(?m)^[ \t]*([0-3])[ \t]+(\d+)[ \t]+"([^\r\n]*)`)

func (r *reader) physicalNames() {
	start := r.at
	r.skipSection()
	for _, group := range namedGroup.FindAllStringSubmatch(string(r.data[start:r.at]), -1) {
		dim := int(group[1][0] - '0')
		if dim > 1 {
			r.modelDim = max(r.modelDim, dim)
		}
		if tag, err := strconv.Atoi(group[2]); err == nil {
			name := strings.TrimSuffix(strings.TrimSpace(group[3]), `"`)
			r.names[label{dim, tag}] = strings.ToValidUTF8(name, "\uFFFD")
		}
	}
}

func (r *reader) entities41() {
	r.endLine()
	counts := r.entityCounts()
	for dim, count := range counts {
		if count > 0 {
			r.modelDim = max(r.modelDim, dim)
		}
	}
	r.leniently(func() {
		for dim, count := range counts {
			for range count {
				tag := r.integer(4)
				r.physical[label{dim, tag}] = r.entityGroups(dim)
			}
		}
	})
}

// partitionedEntities41 reads the entities to which the elements of a partitioned mesh belong.
func (r *reader) partitionedEntities41() {
	r.leniently(func() {
		r.endLine()
		r.partitionCount = r.integer(r.size)
		for range 2 * r.count(r.size, "ghost entities") {
			r.integer(4)
		}
		for dim, count := range r.entityCounts() {
			for range count {
				tag := r.integer(4)
				parentDim := r.integer(4)
				r.integer(4) // the parent's tag
				for _, partition := range r.tags() {
					r.notePartition(dim, partition)
				}
				// A cut between partitions carries the groups of the entity that it cuts.
				if groups := r.entityGroups(dim); parentDim == dim {
					r.physical[label{dim, tag}] = groups
				}
			}
		}
	})
}

// leniently reads as much of a section as is sound, and skips the rest. The mesh does not need
// the entities or the periodic pairs, and other programs write them loosely.
func (r *reader) leniently(read func()) {
	start := r.at
	_ = faultOf(read)
	r.at = start
	r.skipSection()
}

func (r *reader) entityCounts() (counts [4]int) {
	for dim := range counts {
		counts[dim] = r.count(r.size, "entities")
	}
	return counts
}

// entityGroups reads an entity from its place on, and returns the tags of its physical groups.
func (r *reader) entityGroups(dim int) []int {
	if dim == 0 {
		r.skipFloats(3)
		return r.tags()
	}
	r.skipFloats(6)
	groups := r.tags()
	r.tags() // the entities that bound it
	return groups
}

func (r *reader) tags() (tags []int) {
	for range r.count(r.size, "tags") {
		tags = append(tags, r.integer(4))
	}
	return tags
}

// groupsOf returns the tags of an element's physical groups.
func (r *reader) groupsOf(e element) []int {
	switch {
	case r.size > 0:
		return r.physical[label{shapes[e.shape].dim, int(e.owner)}]
	case e.owner == 0:
		return nil
	}
	return []int{int(e.owner)}
}

// numberMark starts the key under which a named group is listed by its number. No name has it.
const numberMark = "\n"

// facetGroups returns the facets of each physical group of dimension dim−1.
func (r *reader) facetGroups(dim int) map[string][]mesh.Facet {
	groups := map[string][]mesh.Facet{}
	for _, e := range r.elements[dim-1] {
		pieces := []mesh.Cell{mesh.Cell(e.nodes[:4])}
		if e.shape == quadrangle {
			pieces, _ = r.halve(e.corners())
		}
		for _, tag := range r.groupsOf(e) {
			tag = max(tag, -tag) // the sign is an orientation
			keys := []string{strconv.Itoa(tag)}
			if name := r.names[label{dim - 1, tag}]; name != "" {
				keys = []string{name, numberMark + keys[0]}
			}
			for _, key := range keys {
				for _, piece := range pieces {
					groups[key] = append(groups[key], mesh.Facet(piece[:3]))
				}
			}
		}
	}
	return groups
}
