package store

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/stochwave/stochwave/swave/internal/analysis"
	"github.com/stochwave/stochwave/swave/internal/base/snapshot"
	"github.com/stochwave/stochwave/swave/internal/engine/study"
	"github.com/stochwave/stochwave/swave/internal/files/bulk"
	"github.com/stochwave/stochwave/swave/internal/files/studyfile"
	"github.com/stochwave/stochwave/swave/internal/simd/lanes"
	"github.com/stochwave/stochwave/swave/internal/store/cache"
)

// runCached takes a report from the cache, or computes it and puts it there.
func (b Build) runCached(s study.Study) (*analysis.Report, error) {
	entries, err := cache.FromEnvironment()
	if err != nil {
		return nil, err
	}
	if entries == nil || s.NoCache {
		return b.runWhole(s)
	}
	key := b.cacheKey(s)
	if key == nil {
		return b.runWhole(s)
	}
	var known analysis.Report
	if entries.Get(key, func(entry io.Reader) error { return bulk.Unpack(entry, &known.Content) }) {
		known.Study = s.WithReferenceStep().Recorded()
		if s.Kind != study.Expectation {
			known.Study.Samples = known.Samples
		}
		return &known, nil
	}
	report, err := b.runWhole(s)
	if err == nil {
		// A cache that cannot be written costs time, and no result.
		_ = entries.Put(key, func(entry io.Writer) error {
			return bulk.Pack(entry, &report.Content)
		})
	}
	return report, err
}

// cacheKey is nil for a study that must not be cached.
func (b Build) cacheKey(s study.Study) []byte {
	identity := identityOf(s)
	if identity == nil || studyfile.HasGoCode(identity) && s.CacheKey == "" {
		return nil
	}
	return fmt.Appendln(identity,
		s.Samples, s.MaxWork,
		s.IdleSettings(),
		// A user's scheme may have fields, and the key that the user gives need not mention them.
		snapshot.Describe(s.Schemes()),
		fmt.Sprintf("%q %x", s.CacheKey, b.sourceHash()),
		runtime.Version(), gonumVersion(), runtime.GOARCH, lanes.Kernels(),
	)
}

// readBuildInfo is a variable because a test's executable lists no modules.
var readBuildInfo = debug.ReadBuildInfo

// gonumVersion names the one library that computes numbers for us. The other modules differ from
// cell to cell.
func gonumVersion() string {
	if info, ok := readBuildInfo(); ok {
		for _, module := range info.Deps {
			if module.Path == "gonum.org/v1/gonum" {
				return cmp.Or(module.Replace, module).Version
			}
		}
	}
	return ""
}

// ClearCache empties the cache, if there is one.
func ClearCache() error {
	entries, err := cache.FromEnvironment()
	if entries == nil {
		return err
	}
	return entries.Clear()
}
