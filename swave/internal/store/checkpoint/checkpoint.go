// Package checkpoint stores the sums of a run, so that it can be resumed, extended and shared out.
//
// A [Shard] is one file (format.go), with the sums over a range of samples. A [Folder] holds a
// study's shards: it gives each its range (resume.go) and joins them (merge.go). Ranges start at
// whole batches and keep the blocks of montecarlo.Sum, so any split gives the bits of one run.
package checkpoint

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
)

// Shard is the state of share Index of Count of a study's samples.
// A run without shards is share 0 of 1.
type Shard struct {
	Format int `json:"format"`
	// Study leaves out the number of samples, which is Samples.
	Study   json.RawMessage `json:"study"`
	Samples int             `json:"samples"`
	// Term names the part of an expectation that the samples belong to. Each round of a term has
	// files of its own, which hold only the samples that the round adds.
	Term  string `json:"term,omitempty"`
	Index int    `json:"index"`
	Count int    `json:"count"`
	// The shard is complete when Sum reaches End.
	End int `json:"end"`
	// Builds lists the release, the kernels and the source of each program
	// that has added to the sum.
	Builds []string          `json:"builds"`
	Layout montecarlo.Layout `json:"layout"`
	Sum    montecarlo.Sum    `json:"sum"`

	file string
}

// Complete reports whether all of the shard's samples are in its sum.
func (s *Shard) Complete() bool { return s.Sum.End() == s.End }

// AddBuilds records builds that are not yet listed.
func (s *Shard) AddBuilds(builds ...string) {
	s.Builds = slices.Compact(slices.Sorted(slices.Values(slices.Concat(s.Builds, builds))))
}

func (s *Shard) name() string {
	name := fmt.Sprintf("samples-%d-shard-%d-of-%d%s", s.Samples, s.Index, s.Count, extension)
	return strings.TrimPrefix(s.Term+"-"+name, "-")
}
