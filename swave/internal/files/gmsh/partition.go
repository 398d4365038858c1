package gmsh

import (
	"fmt"
	"maps"
	"slices"
)

// checkWhole refuses one of the files that -part_split writes. Gmsh marks the cells of a whole mesh
// with two partitions or more, or with none.
func (r *reader) checkWhole(dim int) error {
	if len(r.partitions[dim]) != 1 || r.partitionCount == 1 {
		return nil
	}
	partition := slices.Collect(maps.Keys(r.partitions[dim]))[0]
	// Other programs call a whole mesh partition 1. A piece lacks the numbers of the others' nodes.
	if r.size == 0 && partition == 1 &&
		slices.Max(slices.Collect(maps.Keys(r.byTag))) <= len(r.byTag) {
		return nil
	}
	name := fmt.Sprint(partition)
	if r.partitionCount > 0 {
		name += fmt.Sprint(" of ", r.partitionCount)
	}
	return fmt.Errorf("the file holds only partition %s, which is a piece of the domain; save the "+
		"mesh as one file, without -part_split (Mesh.PartitionSplitMeshFiles = 0)", name)
}

// notePartition records that a partition has cells of a dimension. Ghosts have negative numbers.
func (r *reader) notePartition(dim, partition int) {
	if partition <= 0 {
		return
	}
	if r.partitions[dim] == nil {
		r.partitions[dim] = map[int]bool{}
	}
	r.partitions[dim][partition] = true
}
