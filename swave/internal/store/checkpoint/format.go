package checkpoint

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/stochwave/stochwave/swave/internal/engine/montecarlo"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
)

// A file has this line, a line of JSON, the blocks' numbers as little-endian doubles,
// and the SHA-256 of all that. In format 2, each block's sums are followed by its lists.
// Format 3 names a term.
const (
	magic  = "stochwave checkpoint\n"
	Format = 3
)

// earliestFormat returns the first that can hold the shard.
func (s *Shard) earliestFormat() int {
	switch {
	case s.Term != "":
		return 3
	case s.Layout.Listed > 0:
		return 2
	}
	return 1
}

// ErrDamaged marks a file that is not as it was written.
var ErrDamaged = errors.New("is damaged")

// Encode writes the shard's file.
func (s *Shard) Encode(file io.Writer) error {
	header, err := json.Marshal(s)
	if err != nil {
		return err
	}
	checksum := sha256.New()
	w := bufio.NewWriter(io.MultiWriter(file, checksum))
	// Flush reports the errors of all writes.
	_, _ = w.Write(slices.Concat([]byte(magic), header, []byte("\n")))
	number := make([]byte, 8)
	for _, block := range s.Sum.Blocks {
		for _, numbers := range [][]float64{block.Data, block.Lists} {
			for _, x := range numbers {
				binary.LittleEndian.PutUint64(number, math.Float64bits(x))
				_, _ = w.Write(number)
			}
		}
	}
	if err := w.Flush(); err != nil {
		return err
	}
	_, err = file.Write(checksum.Sum(nil))
	return err
}

// Depth says how much of a file Decode reads.
type Depth int

// The depths.
const (
	Header   Depth = iota // all but the blocks' numbers; the checksum is not checked
	Verified              // the same, but it is
	Whole
)

// Decode reads a shard's file of that many bytes.
func Decode(file io.Reader, size int64, depth Depth) (*Shard, error) {
	checksum := sha256.New()
	r := bufio.NewReader(io.TeeReader(io.LimitReader(file, size-sha256.Size), checksum))
	start, err := r.Peek(len(magic))
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if string(start) != magic {
		return nil, fmt.Errorf("%w: it does not start as a checkpoint does", ErrDamaged)
	}
	_, _ = r.Discard(len(magic)) // Peek has seen these bytes
	header, err := r.ReadBytes('\n')
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	var s Shard
	err = json.Unmarshal(header, &s)
	if s.Format > Format {
		return nil, errors.New("it was written by a later release; update Stochwave")
	}
	numberBytes := int(size) - len(magic) - len(header) - sha256.Size
	if err != nil || !s.isSound(numberBytes) {
		return nil, fmt.Errorf("%w: its parts do not fit together", ErrDamaged)
	}
	if depth == Header {
		return &s, nil
	}
	if depth == Whole {
		if err := s.readNumbers(r); err != nil {
			return nil, err
		}
	}
	if _, err := io.Copy(io.Discard, r); err != nil {
		return nil, err
	}
	stored, err := io.ReadAll(file)
	if err == nil && !bytes.Equal(stored, checksum.Sum(nil)) {
		err = fmt.Errorf("%w: its checksum is wrong", ErrDamaged)
	}
	if err != nil {
		return nil, err
	}
	return &s, nil
}

func (s *Shard) readNumbers(r io.Reader) error {
	number := make([]byte, 8)
	for _, block := range s.Sum.Blocks {
		block.Layout = s.Layout
		block.Data = make([]float64, s.Layout.Len())
		block.Lists = make([]float64, s.Layout.Listed*block.Samples)
		for _, numbers := range [][]float64{block.Data, block.Lists} {
			for i := range numbers {
				if _, err := io.ReadFull(r, number); err != nil {
					return err
				}
				numbers[i] = math.Float64frombits(binary.LittleEndian.Uint64(number))
			}
		}
	}
	return nil
}

// isSound reports whether a header agrees with itself, and with the bytes of numbers after it.
func (s *Shard) isSound(numberBytes int) bool {
	return within(s.Count, 1, MaxShards) &&
		within(s.Index, 0, s.Count-1) &&
		within(s.Samples, 1, 1<<40) &&
		within(s.End, 0, s.Samples) &&
		within(s.Layout.Values, 0, 1<<30) &&
		within(s.Layout.Listed, 0, min(s.Layout.Values, 1<<16)) &&
		!slices.ContainsFunc(s.Sum.Blocks, s.isMisfit) &&
		within(s.Sum.First, 0, s.End) &&
		(s.Sum.First%lanes.Width == 0 || s.Sum.First == s.End) &&
		s.Sum.End() <= s.End &&
		numberBytes == 8*(s.Layout.Len()*len(s.Sum.Blocks)+s.Layout.Listed*(s.Sum.End()-s.Sum.First))
}

func (s *Shard) isMisfit(block *montecarlo.Tally) bool {
	listsTooMany := func(f montecarlo.Failures) bool {
		return len(f.First) > montecarlo.FailuresListed
	}
	return block == nil ||
		!within(block.Samples, 1, s.Samples) ||
		len(block.Failures) != s.Layout.Runs ||
		slices.ContainsFunc(block.Failures, listsTooMany)
}

func within(x, low, high int) bool { return low <= x && x <= high }
