// Package checkpoint stores the sums of a run, or of one shard of it, and joins shards.
package checkpoint

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/lanes"
	"github.com/stochwave/stochwave/swave/internal/montecarlo"
)

// A file has this line, a line of JSON, the blocks' numbers as little-endian doubles, and the SHA-256 of all that.
const (
	magic  = "stochwave checkpoint\n"
	Format = 1
)

// ErrNewer marks a file that a later release wrote.
var ErrNewer = errors.New("it was written by a later release; update Stochwave")

// Shard is the state of share Index of Count of a study's samples. A run without shards is share 0 of 1.
type Shard struct {
	Format int `json:"format"`
	// Study leaves out the number of samples, which is Samples.
	Study   json.RawMessage `json:"study"`
	Samples int             `json:"samples"`
	Index   int             `json:"index"`
	Count   int             `json:"count"`
	// The shard is complete when Sum reaches End.
	End int `json:"end"`
	// Builds lists the releases and kernels that have added to the sum.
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

// Encode returns the shard's file.
func (s *Shard) Encode() ([]byte, error) {
	header, err := json.Marshal(s)
	data := slices.Concat([]byte(magic), header, []byte("\n"))
	for _, block := range s.Sum.Blocks {
		for _, x := range block.Data {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(x))
		}
	}
	return Seal(data), err
}

// Seal appends the checksum.
func Seal(data []byte) []byte {
	sum := sha256.Sum256(data)
	return append(data, sum[:]...)
}

// Decode reads a shard's file.
func Decode(data []byte) (*Shard, error) {
	end := len(data) - sha256.Size
	if end < len(magic) || !bytes.HasPrefix(data, []byte(magic)) || sha256.Sum256(data[:end]) != [sha256.Size]byte(data[end:]) {
		return nil, errors.New("its checksum is wrong")
	}
	header, numbers, _ := bytes.Cut(data[len(magic):end], []byte("\n"))
	var s Shard
	if err := json.Unmarshal(header, &s); s.Format > Format {
		return nil, ErrNewer
	} else if err != nil || !s.isSound(len(numbers)) {
		return nil, errors.New("its parts do not fit together")
	}
	for _, block := range s.Sum.Blocks {
		block.Layout, block.Data = s.Layout, make([]float64, s.Layout.Floats())
		for i := range block.Data {
			block.Data[i], numbers = math.Float64frombits(binary.LittleEndian.Uint64(numbers)), numbers[8:]
		}
	}
	return &s, nil
}

func (s *Shard) isSound(bytes int) bool {
	within := func(x, low, high int) bool { return low <= x && x <= high }
	misfit := func(b *montecarlo.Tally) bool {
		return b == nil || !within(b.Samples, 1, s.Samples) || len(b.Failures) != s.Layout.Runs ||
			slices.ContainsFunc(b.Failures, func(f montecarlo.Failures) bool { return len(f.First) > montecarlo.FailuresListed })
	}
	return within(s.Count, 1, MaxShards) && within(s.Index, 0, s.Count-1) && within(s.Samples, 1, 1<<40) && within(s.End, 0, s.Samples) &&
		within(s.Layout.Values, 0, 1<<30) && bytes == 8*s.Layout.Floats()*len(s.Sum.Blocks) && !slices.ContainsFunc(s.Sum.Blocks, misfit) &&
		within(s.Sum.First, 0, s.End) && (s.Sum.First%lanes.Width == 0 || s.Sum.First == s.End) && s.Sum.End() <= s.End
}

func (s *Shard) name() string {
	return fmt.Sprintf("samples-%d-shard-%d-of-%d%s", s.Samples, s.Index, s.Count, extension)
}
