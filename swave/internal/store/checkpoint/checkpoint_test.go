package checkpoint

import (
	"bytes"
	"crypto/sha256"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// The input is sealed first, or no mutation would get past the checksum.
func FuzzDecode(f *testing.F) {
	paths, _ := filepath.Glob("../../../testdata/format-1/*/*" + extension)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data[:len(data)-sha256.Size])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		checksum := sha256.Sum256(data)
		sealed := slices.Concat(data, checksum[:])
		shard, err := Decode(bytes.NewReader(sealed), int64(len(sealed)), Whole)
		if err != nil {
			return
		}
		shard.Sum.Total()
		var again bytes.Buffer
		if err := shard.Encode(&again); err != nil {
			t.Fatal(err)
		}
		if _, err := Decode(&again, int64(again.Len()), Verified); err != nil {
			t.Errorf("a shard that loads does not load again: %v", err)
		}
	})
}
