package swave

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"runtime"
	"strings"
	"sync"

	"github.com/stochwave/stochwave/swave/internal/cache"
	"github.com/stochwave/stochwave/swave/internal/lanes"
)

// The package's own source is its version for the cache, so that an edit in a checkout leaves nothing stale.
//
//go:embed *.go internal/*/*.go internal/*/*.s
var source embed.FS

var codeVersion = sync.OnceValue(func() string {
	hash := sha256.New()
	// Embedded files are always readable.
	_ = fs.WalkDir(source, ".", func(path string, _ fs.DirEntry, _ error) error {
		if data, _ := source.ReadFile(path); !strings.HasSuffix(path, "_test.go") {
			hash.Write(data)
		}
		return nil
	})
	return fmt.Sprintf("%x %s %s %s", hash.Sum(nil), runtime.Version(), runtime.GOARCH, lanes.Kernels())
})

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
	key = fmt.Appendf(key, "%s %q %#v", codeVersion(), s.Settings.CacheKey, s.schemes())
	if result, err := decodeResult(store.Get(key)); err == nil {
		result.About().Study.takeGoCode(s)
		return result, nil
	}
	result, err := s.compute()
	if err == nil && !result.About().Partial {
		if data, err := json.Marshal(result); err == nil {
			_ = store.Put(key, data) // a cache that cannot be written costs time, and no result
		}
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
