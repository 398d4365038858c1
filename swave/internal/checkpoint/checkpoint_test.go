package checkpoint

import (
	"crypto/sha256"
	"os"
	"path/filepath"
	"testing"
)

// The input is sealed first, or no mutation would get past the checksum.
func FuzzDecode(f *testing.F) {
	paths, _ := filepath.Glob("../../testdata/format-1/*/*" + extension)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data[:len(data)-sha256.Size])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		shard, err := Decode(Seal(data[:len(data):len(data)]))
		if err != nil {
			return
		}
		shard.Sum.Total()
		if joined, err := join([]*Shard{shard}); err == nil && !joined.Complete() {
			t.Error("a merge lacks samples")
		}
	})
}
