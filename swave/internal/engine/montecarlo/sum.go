package montecarlo

import (
	"slices"

	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// Sum adds up a range of samples along one binary tree over all batches, whose shape does not
// depend on the range. So threads, interruptions and shards change no bit, and the memory
// grows only with the logarithm of the number of samples.
type Sum struct {
	// First is the first sample, a multiple of lanes.Width.
	First int `json:"first"`
	// Blocks are the complete subtrees, in order. Only the last may be a batch that is not full.
	Blocks []*Tally `json:"blocks"`
}

// End returns the sample after the last.
func (s *Sum) End() int {
	end := s.First
	for _, block := range s.Blocks {
		end += block.Samples
	}
	return end
}

// Append takes over the subtrees that follow, and joins the siblings that they complete.
func (s *Sum) Append(blocks ...*Tally) {
	for _, block := range blocks {
		end := s.End() + block.Samples
		for len(s.Blocks) > 0 {
			left := s.Blocks[len(s.Blocks)-1]
			if left.Samples != block.Samples || end%(2*block.Samples) != 0 {
				break
			}
			left.merge(block)
			block = left
			s.Blocks = s.Blocks[:len(s.Blocks)-1]
		}
		s.Blocks = append(s.Blocks, block)
	}
}

// DropUnfilled removes a last batch that is not full, so that more samples can follow.
func (s *Sum) DropUnfilled() {
	if s.End()%lanes.Width != 0 {
		s.Blocks = s.Blocks[:len(s.Blocks)-1]
	}
}

// Total returns the tally of all samples, or nil if there are none.
func (s *Sum) Total() *Tally {
	if len(s.Blocks) == 0 {
		return nil
	}
	total := *s.Blocks[0]
	total.Data = slices.Clone(total.Data)
	total.Lists = slices.Clone(total.Lists)
	total.Failures = slices.Clone(total.Failures)
	for _, block := range s.Blocks[1:] {
		total.merge(block)
	}
	return &total
}
