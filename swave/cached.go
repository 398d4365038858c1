package swave

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"runtime"
	"strings"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/base/snapshot"
	"github.com/stochwave/stochwave/swave/internal/files/bulk"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/store/cache"
)

// The package's own source is its version for the cache, so that an edit in a checkout leaves nothing stale.
//
//go:embed *.go internal/*/*.go internal/*/*/*.go internal/*/*/*.s
var source embed.FS

var sourceHash = sync.OnceValue(func() []byte {
	hash := sha256.New()
	// Embedded files are always readable.
	_ = fs.WalkDir(source, ".", func(path string, _ fs.DirEntry, _ error) error {
		if data, _ := source.ReadFile(path); !strings.HasSuffix(path, "_test.go") {
			hash.Write(data)
		}
		return nil
	})
	return hash.Sum(nil)
})

func codeVersion() string {
	return fmt.Sprintf("%x %s %s %s", sourceHash(), runtime.Version(), runtime.GOARCH, lanes.Kernels())
}

// thisBuild names the program in checkpoints. The numerics may change while the version stays.
func thisBuild() string { return fmt.Sprintf("%s %s %.6x", Version, lanes.Kernels(), sourceHash()) }

// hasGoCode reports whether a study's JSON leaves something out.
func hasGoCode(studyJSON []byte) bool {
	mark, _ := json.Marshal(goCode)
	return bytes.Contains(studyJSON, mark[:len(mark)-1])
}

// cached takes a result from the cache, or computes it and puts it there.
func (s Study) cached() (Result, error) {
	store, err := cache.FromEnvironment()
	if err != nil {
		return nil, err
	}
	if store == nil || s.Settings.NoCache {
		return s.compute()
	}
	key, err := json.Marshal(s)
	if err != nil || hasGoCode(key) && s.Settings.CacheKey == "" {
		return s.compute()
	}
	// A user's scheme may have fields, and the key that the user gives need not mention them.
	key = fmt.Appendf(key, "%s %q %s %v", codeVersion(), s.Settings.CacheKey, snapshot.Describe(s.schemes()), s.idleSettings())
	result := studyKinds[s.Kind].empty()
	if store.Get(key, func(entry io.Reader) error { return bulk.Unpack(entry, result) }) {
		result.About().Study.takeGoCode(newRecord(s, 0).Study)
		return result, nil
	}
	result, err = s.compute()
	if err == nil && !result.About().Partial {
		// A cache that cannot be written costs time, and no result.
		_ = store.Put(key, func(entry io.Writer) error { return bulk.Pack(entry, result) })
	}
	return result, err
}

// takeGoCode restores what JSON cannot hold, from the study that was asked for.
func (s *Study) takeGoCode(asked Study) {
	s.Problem, s.Scheme = asked.Problem, asked.Scheme
	s.Settings.Reference, s.Settings.Compare, s.Settings.Functional = asked.Settings.Reference, asked.Settings.Compare, asked.Settings.Functional
}

// ClearCache empties the cache of results, which is the folder that the environment variable SWAVE_CACHE names.
// The lab sets that variable for its notebooks.
func ClearCache() error {
	store, err := cache.FromEnvironment()
	if store == nil {
		return err
	}
	return store.Clear()
}
